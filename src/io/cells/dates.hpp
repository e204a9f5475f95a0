#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/tables/options.hpp"

namespace depotwise::io {

/// The text before a time of day, or all of it.
std::string_view without_time(std::string_view text);

/// What a cell without its time of day says about a date. Dates are in the form "2024-01-31".
struct DateMeanings {
    /// It is shaped like a date, though there may be no such day.
    bool dated = false;
    std::optional<std::string> day_first;
    std::optional<std::string> month_first;
};

/// Takes digits in any order, month names, 20240131, spreadsheet serial numbers and Unix times.
/// `order` matters only where no part has four digits: the year is then last, unless it is `ymd`.
DateMeanings date_meanings(std::string_view text, DateOrder order);

/// What databases write for an order that has not left yet, such as 1900-01-01.
bool stands_for_no_date(std::string_view date);

/// The day of a spreadsheet's serial number, which counts from 1899-12-30.
std::optional<std::string> date_of_serial(double serial);

}  // namespace depotwise::io
