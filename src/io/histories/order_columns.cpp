#include "io/histories/order_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <map>

#include "io/cells/dates.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

void prefer_column_with(const auto& is_telling, std::string_view name, const Table& table,
                        const TableKind& kind, Header& header, const Reading& reading) {
    const auto field = index_of_field(kind, name);
    const auto named = header.columns[field];
    if (!named || header.chosen[field] ||
        std::ranges::any_of(sample_of(table, header, *named), is_telling))
        return;
    std::multimap<int, std::size_t> by_rank;
    for (std::size_t column = 0; column < table.width(header.row); ++column) {
        const auto heading = table.cell(header.row, column).text;
        const auto rank = rank_as(heading, kind.fields[field]);
        // A plain "Id" numbers the rows, and may match numbered customers by chance.
        if (rank && !header.uses(column) && !reading.ignores(heading) && key_of(heading) != "id")
            by_rank.emplace(*rank, column);
    }
    for (const auto& [rank, column] : by_rank) {
        const auto cells = sample_of(table, header, column);
        if (2 * std::ranges::count_if(cells, is_telling) > std::ssize(cells))
            return header.reassign(field, column);
    }
}

constexpr std::string_view period_words =
    "week wk weekno weeknr weeknumber calendarweek kw woche kalenderwoche semaine semana month "
    "monat "
    "mois maand mes year jahr annee jaar ano period periode periodo";

void refuse_recurring_days(const Records& records, const std::vector<std::size_t>& rows,
                           const DayNames& days, std::size_t column, Reading& reading) {
    std::vector<std::string_view> period_of(days.names.size());
    for (std::size_t record = 0; record < rows.size(); ++record) {
        const auto text = records.table().cell(rows[record], column).text;
        auto& period = period_of[days.day_of_record[record]];
        if (period.empty()) period = text;
        if (text.empty() || text == period) continue;
        reading.fail(fmt::format(
            "{0}: the day {1} is in {2} {3} and in {4}, and its orders would be added up; add a "
            "column of dates, or give `ignore_column` {2}",
            records.table().where(rows[record]), shown(days.names[days.day_of_record[record]]),
            shown(records.heading(column)), shown(period), shown(text)));
    }
}

/// Of a date in the form 2025-01-31.
std::chrono::sys_days day_named(const std::string& date) {
    return std::chrono::year(std::stoi(date)) / std::stoi(date.substr(5)) /
           std::stoi(date.substr(8));
}

bool lie_weeks_apart(const std::vector<std::string>& dates) {
    constexpr std::size_t fewest_to_judge = 4;
    const auto are_close = [](const std::string& one, const std::string& next) {
        return day_named(next) - day_named(one) < std::chrono::weeks(1);
    };
    return dates.size() >= fewest_to_judge &&
           std::ranges::adjacent_find(dates, are_close) == dates.end();
}

/// "2025-01", "Jan 2025", "2025-W03" or "KW 3".
bool names_period(const std::string& name) {
    const auto key = key_of(name);
    auto letters = key;
    std::erase_if(letters, is_digit);
    if (letters == "w" || rank_among(letters, period_words)) return key != letters;
    // It lacks only the day to be a date.
    constexpr std::size_t year_and_month = 6;
    return key.size() >= year_and_month && key.find("20") != std::string::npos &&
           (date_meanings("1 " + name, DateOrder::dmy).day_first ||
            date_meanings(name + "-01", DateOrder::ymd).day_first);
}

}  // namespace

Header header_of_orders(const Table& table, const TableKind& kind, IdIndex customers,
                        Reading& reading) {
    auto header = find_header(table, kind, reading);
    const auto is_date = [](Cell cell) {
        return date_meanings(without_time(cell.text), DateOrder::unknown).dated;
    };
    const auto is_customer = [&](Cell cell) {
        return customers.find(cell.text) != IdIndex::unknown;
    };
    prefer_column_with(is_date, "day", table, kind, header, reading);
    prefer_column_with(is_customer, "customer", table, kind, header, reading);
    return header;
}

void check_days_are_days(const Records& records, const std::vector<std::size_t>& rows,
                         const DayNames& days, Reading& reading) {
    for (std::size_t column = 0; !days.dated && column < records.width(); ++column) {
        const auto heading = records.heading(column);
        if (!records.uses(column) && !reading.ignores(heading) &&
            rank_among(key_of(heading), period_words))
            refuse_recurring_days(records, rows, days, column, reading);
    }
    const auto& names = days.names;
    if (!(days.dated ? lie_weeks_apart(names) : std::ranges::all_of(names, names_period))) return;
    reading.warn(
        fmt::format("{}: the days look like weeks or months ({}), but the orders of each must fit "
                    "into a single "
                    "day; export them by delivery date",
                    records.table().source(), first_few(names, 3)));
}

}  // namespace depotwise::io
