#include "io/histories/day_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "io/cells/dates.hpp"
#include "io/cells/words.hpp"
#include "io/columns/condition.hpp"

namespace depotwise::io {
namespace {

/// One way in which the file writes a day.
struct Spelling {
    std::size_t first_row;
    std::string_view text;
    DateMeanings meanings;
};

/// As in 20250131083000 or 20250131T0830. Thirteen digits are milliseconds since 1970.
bool is_compact_timestamp(std::string_view cell) {
    constexpr std::string_view digits = "0123456789";
    if (cell.size() < 12 || !(cell.starts_with("19") || cell.starts_with("20"))) return false;
    const std::size_t run = std::min(cell.find_first_not_of(digits), cell.size());
    return run == 12 || run == 14 ||
           (run == 8 && std::string_view("T _-").find(cell[8]) != std::string_view::npos &&
            is_digit(cell[9]));
}

/// A date without its time of day, which in a serial number is the fraction.
std::string_view day_part(std::string_view cell) {
    if (is_compact_timestamp(cell)) return cell.substr(0, 8);
    constexpr std::size_t serial_digits = 5;
    if (cell.find_first_not_of("0123456789") == serial_digits && cell.size() > serial_digits + 1 &&
        (cell[serial_digits] == '.' || cell[serial_digits] == ',') &&
        cell.find_first_not_of("0123456789", serial_digits + 1) == std::string_view::npos) {
        return cell.substr(0, serial_digits);
    }
    return without_time(cell);
}

/// Whether the month comes first in the first date that shows it, among rows that were left out
/// too.
std::optional<bool> order_in_column(const Records& records, Column day) {
    for (std::size_t row = 0; row < records.table().rows(); ++row) {
        const auto meanings =
            date_meanings(day_part(records.cell(row, day).text), DateOrder::unknown);
        if (meanings.day_first.has_value() != meanings.month_first.has_value())
            return meanings.month_first.has_value();
    }
    return std::nullopt;
}

bool month_comes_first(const std::vector<Spelling>& spellings, Records& records, Column day,
                       Reading& reading) {
    if (const auto order = reading.options().date_order; order != DateOrder::unknown) {
        return order == DateOrder::mdy;
    }
    const Spelling* day_first = nullptr;
    const Spelling* month_first = nullptr;
    const Spelling* doubtful = nullptr;
    for (const auto& spelling : spellings) {
        const auto& meanings = spelling.meanings;
        if (meanings.day_first == meanings.month_first) continue;
        auto& witness = !meanings.month_first ? day_first
                        : !meanings.day_first ? month_first
                                              : doubtful;
        if (witness == nullptr) witness = &spelling;
    }
    if (day_first != nullptr && month_first != nullptr) {
        records.refuse(month_first->first_row, day,
                       fmt::format("it has the month first, but {} has the day first; write all "
                                   "dates one way",
                                   shown(day_first->text)));
    } else if (day_first == nullptr && month_first == nullptr && doubtful != nullptr) {
        if (const auto shown_elsewhere = order_in_column(records, day)) return *shown_elsewhere;
        records.refuse(doubtful->first_row, day,
                       "no date shows whether the day or the month comes first; give `date_order` "
                       "dmy or `date_order` mdy");
    }
    reading.stop_on_errors();
    return month_first != nullptr;
}

std::vector<std::string> names_of(const std::vector<Spelling>& spellings, bool dated,
                                  Records& records, Column day, Reading& reading) {
    const bool month_first = dated && month_comes_first(spellings, records, day, reading);
    std::vector<std::string> names;
    for (const auto& [row, text, meanings] : spellings) {
        const auto& date = month_first ? meanings.month_first : meanings.day_first;
        const auto number = plain_number(text);
        names.push_back(date ? *date : number ? fmt::format("{}", *number) : clean_id(text));
        if (dated && (!date || stands_for_no_date(*date))) {
            const auto filter = fmt::format("{}!={}", records.heading(day.index.value_or(0)),
                                            records.cell(row, day).text);
            records.refuse(row, day,
                           "give a date, such as 2025-01-31, or leave such rows out with " +
                               where_flag(filter));
        }
        if (!dated && text.empty()) records.refuse(row, day, "give a date or a name for the day");
    }
    reading.stop_on_errors();
    return names;
}

}  // namespace

DayNames name_days(Records& records, const std::vector<std::size_t>& rows, Column day,
                   Reading& reading) {
    DayNames days;
    std::vector<Spelling> spellings;
    std::unordered_map<std::string_view, int> known;
    days.day_of_record.reserve(rows.size());
    std::string_view above;
    for (const auto row : rows) {
        const auto written = records.cell(row, day).text;
        // Exports come sorted by day.
        if (std::exchange(above, written) == written && !days.day_of_record.empty()) {
            days.day_of_record.push_back(days.day_of_record.back());
            continue;
        }

        const auto text = day_part(written);
        const auto [entry, fresh] = known.try_emplace(text, static_cast<int>(spellings.size()));
        if (fresh)
            spellings.push_back({row, text, date_meanings(text, reading.options().date_order)});
        days.day_of_record.push_back(entry->second);
    }
    // Days numbered from 1 may run into the range of serial numbers, so the first one decides.
    const bool dated = std::any_of(spellings.begin(), spellings.end(), [&](const auto& spelling) {
        return spelling.meanings.dated &&
               (&spelling == spellings.data() || !plain_number(spelling.text));
    });
    days.dated = dated;
    if (!dated) {
        for (auto& spelling : spellings) spelling.meanings = {};
    }
    const auto names = names_of(spellings, dated, records, day, reading);

    std::map<std::string_view, int> index_of;
    for (const auto& name : names) {
        if (index_of.emplace(name, 0).second) days.names.push_back(name);
    }
    if (dated) std::sort(days.names.begin(), days.names.end());
    for (int index = 0; index < std::ssize(days.names); ++index)
        index_of[days.names[index]] = index;
    std::vector<int> day_of_spelling(names.size());
    std::transform(names.begin(), names.end(), day_of_spelling.begin(),
                   [&](const auto& name) { return index_of[name]; });
    for (int& index : days.day_of_record) index = day_of_spelling[index];
    return days;
}

}  // namespace depotwise::io
