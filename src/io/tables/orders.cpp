#include "io/tables/orders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/tables/day_names.hpp"
#include "io/tables/id_index.hpp"
#include "io/tables/limits.hpp"
#include "io/tables/records.hpp"
#include "io/tables/words.hpp"

namespace depotwise::io {
namespace {

std::vector<std::string_view> customer_ids(const std::vector<Customer>& customers) {
    std::vector<std::string_view> ids;
    ids.reserve(customers.size());
    for (const auto& customer : customers) ids.emplace_back(customer.id);
    return ids;
}

class OrderReader {
public:
    OrderReader(const Table& table, const TableKind& kind, const std::vector<Customer>& customers,
                Reading& reading)
        : records_(table, kind, reading),
          reading_(reading),
          index_(customer_ids(customers)),
          history_(&kind == &history_kind),
          day_(records_.required_column("day")),
          customer_(records_.required_column("customer")),
          demand_(records_.required_column("demand")),
          orders_{{}, std::vector<bool>(customers.size())} {}

    Orders read() {
        reading_.stop_on_errors();
        records_.note_columns();
        if (records_.rows().empty())
            reading_.fail(source() + ": there are no orders below the header");
        const auto days = name_days(records_, records_.rows(), day_, reading_);
        make_room(days.names);
        for (std::size_t record = 0; record < records_.rows().size(); ++record) {
            add(records_.rows()[record], orders_.days[days.day_of_record[record]]);
        }
        reading_.stop_on_errors();
        for (auto& day : orders_.days) {
            for (double& demand : day.demands) demand = std::max(demand, 0.0);
        }
        report();
        return std::move(orders_);
    }

private:
    const std::string& source() const { return records_.table().source(); }

    void make_room(const std::vector<std::string>& days) {
        const std::size_t customers = orders_.listed.size();
        if (days.size() * customers > limits::day_demands) {
            reading_.fail(
                fmt::format("{}: {} days of {} customers are more than the limit of {} demands; "
                            "keep fewer days",
                            source(), days.size(), customers, limits::day_demands));
        }
        for (const auto& name : days)
            orders_.days.push_back({name, std::vector<double>(customers)});
    }

    void add(std::size_t row, Day& day) {
        constexpr double largest_order = 1e90;
        if (!records_.require(row, customer_) || !records_.require(row, demand_)) return;
        const auto demand =
            history_ ? records_.number(row, demand_) : records_.non_negative(row, demand_);
        if (!demand) return;
        if (std::abs(*demand) > largest_order) records_.refuse(row, demand_, "it is too large");
        volume_ += std::max(*demand, 0.0);
        const int customer = index_.find(records_.cell(row, customer_).text);
        if (customer == IdIndex::unknown) {
            if (!history_) records_.refuse(row, customer_, "the instance has no such customer");
            stray_volume_ += std::max(*demand, 0.0);
            return;
        }
        if (*demand < 0) returns_.push_back(std::to_string(records_.table().row_number(row)));
        orders_.listed[customer] = true;
        // A return that cancels an order must leave no rounding error behind as an order.
        double& sum = day.demands[customer];
        sum = std::abs(sum + *demand) < 1e-12 * std::abs(*demand) ? 0 : sum + *demand;
    }

    void report() {
        index_.note_inexact_matches(source(), reading_);
        const auto& strangers = index_.strangers();
        if (std::count(orders_.listed.begin(), orders_.listed.end(), true) == 0) {
            reading_.fail(fmt::format(
                "{}: none of its customers ({}) is among the instance's; name the columns that "
                "match with --column customer=HEADER and --column customers.id=HEADER",
                source(), first_few(strangers)));
        }
        if (!strangers.empty()) {
            reading_.warn(fmt::format(
                "{}: left out {} that the instance lacks, with {:.1f}% of the volume: {}", source(),
                counted(strangers.size(), "customer"),
                volume_ > 0 ? 100 * stray_volume_ / volume_ : 0, first_few(strangers)));
        }
        if (!returns_.empty()) {
            reading_.warn(fmt::format(
                "{}: found {} (negative rows), each taken off its customer's orders of that day, "
                "down to zero: row {}",
                source(), counted(returns_.size(), "return"), first_few(returns_)));
        }
    }

    Records records_;
    Reading& reading_;
    IdIndex index_;
    bool history_;
    Column day_;
    Column customer_;
    Column demand_;
    Orders orders_;
    std::vector<std::string> returns_;
    double volume_ = 0;
    double stray_volume_ = 0;
};

}  // namespace

Orders read_orders(const Table& table, const TableKind& kind,
                   const std::vector<Customer>& customers, Reading& reading) {
    return OrderReader(table, kind, customers, reading).read();
}

}  // namespace depotwise::io
