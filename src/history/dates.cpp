#include "history/dates.hpp"

#include <charconv>
#include <chrono>
#include <string_view>

namespace depotwise::history {
namespace {

std::optional<Date> date_named(std::string_view name) {
    if (name.size() != 10 || name[4] != '-' || name[7] != '-') return std::nullopt;
    const auto part = [&](std::size_t first, std::size_t digits) {
        unsigned value = 0;
        const char* const end = name.data() + first + digits;
        return std::from_chars(name.data() + first, end, value).ptr == end ? value : 0;
    };
    const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(part(0, 4))),
                                           std::chrono::month(part(5, 2)),
                                           std::chrono::day(part(8, 2))};
    if (!date.ok()) return std::nullopt;
    const std::chrono::sys_days day = date;
    return Date{static_cast<int>(day.time_since_epoch().count()), static_cast<int>(part(5, 2)) - 1,
                static_cast<int>(std::chrono::weekday(day).iso_encoding()) - 1};
}

}  // namespace

std::vector<Date> dates_of(std::span<const Day> days) {
    std::vector<Date> dates;
    for (const Day& day : days) {
        const std::optional<Date> date = date_named(day.name);
        if (!date) return {};
        dates.push_back(*date);
    }
    return dates;
}

}  // namespace depotwise::history
