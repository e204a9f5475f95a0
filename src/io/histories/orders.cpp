#include "io/histories/orders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/histories/cancelled.hpp"
#include "io/histories/day_names.hpp"
#include "io/histories/row_filter.hpp"
#include "io/tables/id_index.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

std::vector<std::string_view> customer_ids(const std::vector<Customer>& customers) {
    std::vector<std::string_view> ids;
    ids.reserve(customers.size());
    for (const auto& customer : customers) ids.emplace_back(customer.id);
    return ids;
}

std::vector<std::size_t> wanted_orders(Records& records, bool history, Reading& reading) {
    reading.mark_orders_read();
    // Given days seldom have the columns of the export that the filter was written for.
    auto rows = filtered_rows(records, history || reading.options().history.empty(), reading);
    warn_of_cancelled(records, rows, reading);
    return rows;
}

class OrderReader {
public:
    OrderReader(const Table& table, const TableKind& kind, const std::vector<Customer>& customers,
                Reading& reading)
        : records_(
              table, kind, reading,
              [&](Records& all) { return wanted_orders(all, &kind == &history_kind, reading); }),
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
        take_units();
        factor_ = demand_factor(records_.stated(demand_), reading_);
        const auto rows = rows_with_customer();
        const auto days = name_days(records_, rows, day_, reading_);
        make_room(days.names);
        for (std::size_t record = 0; record < rows.size(); ++record) {
            if (record > 0 && repeats_merged_order(rows[record], rows[record - 1])) continue;
            add(rows[record], orders_.days[days.day_of_record[record]]);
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

    /// A firm's own code for a unit does no harm as long as all rows have the same.
    void take_units() {
        const auto unit = records_.column("unit");
        const auto first = records_.cell(records_.rows().front(), unit).text;
        const auto is_first = [&](auto row) { return records_.cell(row, unit).text == first; };
        if (first.empty() || parse_unit(first) || !std::ranges::all_of(records_.rows(), is_first)) {
            records_.take_units_from(unit, demand_);
            return;
        }
        reading_.warn(
            fmt::format("{}: {} is no known unit, so the orders are taken to be in that of the "
                        "vehicle's capacity",
                        source(), shown(first)));
    }

    /// An export has rows of counter sales, postage and subtotals, which may lack a day too.
    std::vector<std::size_t> rows_with_customer() {
        std::vector<std::size_t> rows;
        rows.reserve(records_.rows().size());
        for (const auto row : records_.rows()) {
            if (!history_ || !records_.cell(row, customer_).empty()) {
                rows.push_back(row);
                continue;
            }
            nameless_.push_back(std::to_string(records_.table().row_number(row)));
            if (!meanings_of_amount(records_.cell(row, demand_)).any()) continue;
            nameless_volume_ += std::max(records_.number(row, demand_).value_or(0), 0.0) * factor_;
        }
        volume_ += nameless_volume_;
        if (rows.empty()) {
            reading_.fail(
                fmt::format("{}: {} is empty in every row; name the customers' column with "
                            "`column` customer=HEADER",
                            source(), shown(records_.heading(customer_.index.value_or(0)))));
        }
        return rows;
    }

    /// One quantity that is merged over the lines of an order counts once.
    bool repeats_merged_order(std::size_t row, std::size_t above) const {
        const auto same = [&](Column column) {
            return records_.cell(row, column).text == records_.cell(above, column).text;
        };
        return records_.cell(row, demand_).merged && same(demand_) && same(customer_) && same(day_);
    }

    double percent_of_volume(double part) const { return volume_ > 0 ? 100 * part / volume_ : 0; }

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
        if ((!history_ && !records_.require(row, customer_)) || !records_.require(row, demand_))
            return;
        auto demand =
            history_ ? records_.number(row, demand_) : records_.non_negative(row, demand_);
        if (!demand) return;
        *demand *= factor_;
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
                "match with `column` customer=HEADER and `column` customers.id=HEADER",
                source(), first_few(strangers)));
        }
        if (!strangers.empty()) {
            reading_.warn(fmt::format(
                "{}: left out {} that the instance lacks, with {:.1f}% of the volume: {}", source(),
                counted(strangers.size(), "customer"), percent_of_volume(stray_volume_),
                first_few(strangers)));
        }
        if (!nameless_.empty()) {
            reading_.warn(
                fmt::format("{}: left out {} without a customer, with {:.1f}% of the volume; if an "
                            "empty cell means the customer above, fill it in: row {}",
                            source(), counted(nameless_.size(), "row"),
                            percent_of_volume(nameless_volume_), first_few(nameless_)));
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
    std::vector<std::string> nameless_;
    /// From the column's unit to the instance's.
    double factor_ = 1;
    double volume_ = 0;
    double nameless_volume_ = 0;
    double stray_volume_ = 0;
};

}  // namespace

Orders read_orders(const Table& table, const TableKind& kind,
                   const std::vector<Customer>& customers, Reading& reading) {
    return OrderReader(table, kind, customers, reading).read();
}

}  // namespace depotwise::io
