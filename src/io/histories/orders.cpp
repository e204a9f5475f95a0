#include "io/histories/orders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/columns/row_filter.hpp"
#include "io/columns/statuses.hpp"
#include "io/histories/day_names.hpp"
#include "io/histories/order_columns.hpp"
#include "io/histories/order_lines.hpp"
#include "io/place_list.hpp"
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
    // Given days seldom have the columns of the export that the filter was written for.
    auto rows = filtered_rows(records, history || reading.options().history.empty(), reading);
    warn_of_statuses(records, rows, reading);
    return rows;
}

class OrderReader {
public:
    OrderReader(const Table& table, const TableKind& kind, const Header& header,
                const std::vector<Customer>& customers, Reading& reading)
        : records_(
              table, kind, header, reading,
              [&](Records& all) { return wanted_orders(all, &kind == &history_kind, reading); }),
          reading_(reading),
          index_(customer_ids(customers), &reading.formatted_ids()),
          history_(&kind == &history_kind),
          day_(records_.required_column("day")),
          customer_(records_.required_column("customer")),
          demands_(records_.required_load_columns("demand")),
          orders_{{}, std::vector<bool>(customers.size())} {}

    Orders read() {
        reading_.stop_on_errors();
        records_.note_columns();
        if (records_.rows().empty())
            reading_.fail(source() + ": there are no orders below the header");
        take_units();
        for (const Column demand : demands_)
            factors_.push_back(demand_factor(records_.stated(demand), reading_, factors_.size()));
        const auto rows = rows_with_customer();
        const auto days = name_days(records_, rows, day_, reading_);
        if (history_) check_days_are_days(records_, rows, days, reading_);
        for (std::size_t load = 0; history_ && load < demands_.size(); ++load)
            follow_ledger(rows, load);
        make_room(days.names);
        for (std::size_t record = 0; record < rows.size(); ++record) {
            add_row(rows[record], record > 0 ? rows[record - 1] : rows[record],
                    orders_.days[days.day_of_record[record]]);
        }
        if (blank_.size() == rows.size()) refuse_empty(demands_.front());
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
            records_.take_units_from(unit, demands_.front());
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
            if (history_ && is_subtotal(row)) {
                subtotals_.push_back(std::to_string(records_.table().row_number(row)));
                continue;
            }
            if (!history_ || !records_.cell(row, customer_).empty()) {
                rows.push_back(row);
                continue;
            }
            nameless_.push_back(std::to_string(records_.table().row_number(row)));
            if (!meanings_of_amount(records_.cell(row, demands_.front())).any()) continue;
            nameless_volume_ +=
                std::max(records_.number(row, demands_.front()).value_or(0), 0.0) * factors_[0];
        }
        volume_ += nameless_volume_;
        if (rows.empty()) refuse_empty(customer_);
        return rows;
    }

    [[noreturn]] void refuse_empty(Column column) {
        reading_.fail(fmt::format(
            "{}: {} is empty in every row; name another with `column` {}=HEADER", source(),
            shown(records_.heading(column.index.value_or(0))), column.field->name));
    }

    /// A customer may be called Total, so the row must also lack a day.
    bool is_subtotal(std::size_t row) const {
        const auto day = records_.cell(row, day_).text;
        if (!day.empty()) return !is_digit(day.front()) && is_subtotal_label(day);
        std::size_t first = 0;
        while (records_.table().cell(row, first).empty()) ++first;
        return is_subtotal_label(records_.table().cell(row, first).text) ||
               is_subtotal_label(records_.cell(row, customer_).text);
    }

    /// A stock ledger books what goes out as negative.
    void follow_ledger(const std::vector<std::size_t>& rows, std::size_t load) {
        constexpr std::size_t rows_to_sample = 1000;
        std::size_t negative = 0;
        std::size_t positive = 0;
        for (const auto record : evenly_spread(0, rows.size(), rows_to_sample)) {
            if (index_.find(records_.cell(rows[record], customer_).text) == IdIndex::unknown)
                continue;
            const auto meanings = meanings_of_amount(records_.cell(rows[record], demands_[load]));
            const double value = meanings.with_point.value_or(meanings.with_comma.value_or(0));
            negative += value < 0 ? 1 : 0;
            positive += value > 0 ? 1 : 0;
        }
        if (negative <= 2 * positive) return;
        factors_[load] = -factors_[load];
        reading_.warn(records_.stated(demands_[load]).place +
                      " is mostly negative, as in a stock ledger, so negative rows are read as "
                      "orders and positive ones as returns");
    }

    /// One quantity that is merged over the lines of an order counts once.
    bool repeats_merged_order(std::size_t row, std::size_t above, Column demand) const {
        const auto same = [&](Column column) {
            return records_.cell(row, column).text == records_.cell(above, column).text;
        };
        return row != above && records_.cell(row, demand).merged && same(demand) &&
               same(customer_) && same(day_);
    }

    double percent_of_volume(double part) const { return volume_ > 0 ? 100 * part / volume_ : 0; }

    void make_room(const std::vector<std::string>& days) {
        const std::size_t customers = orders_.listed.size();
        if (days.size() * customers * demands_.size() > limits::day_demands) {
            reading_.fail(
                fmt::format("{}: {} days of {} customers are more than the limit of {} demands; "
                            "keep fewer days",
                            source(), days.size(), customers, limits::day_demands));
        }
        for (const auto& name : days)
            orders_.days.push_back({name, std::vector<double>(customers * demands_.size())});
    }

    void add_row(std::size_t row, std::size_t above, Day& day) {
        const auto is_blank = [&](Column demand) { return records_.cell(row, demand).empty(); };
        if (history_ && std::ranges::any_of(demands_, is_blank)) {
            (std::ranges::all_of(demands_, is_blank) ? blank_ : partial_)
                .push_back(std::to_string(records_.table().row_number(row)));
        }
        if (!history_ && !records_.require(row, customer_)) return;
        for (std::size_t load = 0; load < demands_.size(); ++load) {
            const Column demand = demands_[load];
            if (history_ ? is_blank(demand) : !records_.require(row, demand)) continue;
            if (!repeats_merged_order(row, above, demand)) add(row, load, day);
        }
    }

    void add(std::size_t row, std::size_t load, Day& day) {
        constexpr double largest_order = 1e90;
        const Column column = demands_[load];
        auto demand = history_ ? records_.number(row, column) : records_.non_negative(row, column);
        if (!demand) return;
        *demand *= factors_[load];
        if (std::abs(*demand) > largest_order) records_.refuse(row, column, "it is too large");
        const double volume = load == 0 ? std::max(*demand, 0.0) : 0;
        volume_ += volume;
        const int customer = index_.find(records_.cell(row, customer_).text);
        if (customer == IdIndex::unknown) {
            if (!history_ && load == 0)
                records_.refuse(row, customer_, "the instance has no such customer");
            stray_volume_ += volume;
            return;
        }
        if (*demand < 0) {
            auto number = std::to_string(records_.table().row_number(row));
            if (returns_.empty() || returns_.back() != number)
                returns_.push_back(std::move(number));
        }
        orders_.listed[customer] = true;
        // A return that cancels an order must leave no rounding error behind as an order.
        double& sum = day.demands[load * orders_.listed.size() + customer];
        sum = std::abs(sum + *demand) < 1e-12 * std::abs(*demand) ? 0 : sum + *demand;
    }

    void report() {
        index_.note_inexact_matches(source(), reading_);
        if (!subtotals_.empty())
            reading_.note(
                fmt::format("{}: skipped as subtotals: row {}", source(), first_few(subtotals_)));
        if (!blank_.empty()) {
            reading_.warn(fmt::format("{}: left out {} without a quantity: row {}", source(),
                                      counted(blank_.size(), "row"), first_few(blank_)));
        }
        if (!partial_.empty()) {
            reading_.warn(
                fmt::format("{}: an empty load beside a filled one counts as 0 in {}: row {}",
                            source(), counted(partial_.size(), "row"), first_few(partial_)));
        }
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
                "{}: found {} ({} rows), each taken off its customer's orders of that day, "
                "down to zero: row {}",
                source(), counted(returns_.size(), "return"),
                factors_[0] < 0 ? "positive" : "negative", first_few(returns_)));
        }
    }

    Records records_;
    Reading& reading_;
    IdIndex index_;
    bool history_;
    Column day_;
    Column customer_;
    /// One for each load. Shares of the volume are of the first.
    std::vector<Column> demands_;
    Orders orders_;
    std::vector<std::string> returns_;
    std::vector<std::string> nameless_;
    std::vector<std::string> blank_;
    std::vector<std::string> partial_;
    std::vector<std::string> subtotals_;
    /// From each column's unit to the instance's.
    std::vector<double> factors_;
    double volume_ = 0;
    double nameless_volume_ = 0;
    double stray_volume_ = 0;
};

}  // namespace

Orders read_orders(const Table& table, const TableKind& kind,
                   const std::vector<Customer>& customers, Reading& reading) {
    const auto header = header_of_orders(
        table, kind, IdIndex(customer_ids(customers), &reading.formatted_ids()), reading);
    const auto completed = with_order_lines_completed(table, kind, header, reading);
    warn_of_repeated_totals(table, kind, header, reading);
    return OrderReader(completed ? *completed : table, kind, header, customers, reading).read();
}

}  // namespace depotwise::io
