#include "history/split.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "history/dates.hpp"

namespace depotwise::history {
namespace {

enum class Lottery { order, pick };

/// A number that looks random but follows from a day's date, or else from its place. A fixed step
/// in its stead would fall in with customers who order every second or third week.
auto lot_by(const std::vector<Date>& dates, Lottery lottery) {
    return [&dates, lottery](int place) {
        const int key = dates.empty() ? place : dates[place].number;
        return base::Random(static_cast<std::uint64_t>(lottery), key).next();
    };
}

}  // namespace

std::vector<int> scrambled(std::span<const Day> days) {
    const std::vector<Date> dates = dates_of(days);
    std::vector<int> places(days.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::stable_sort(places, {}, lot_by(dates, Lottery::order));
    return places;
}

Split split(std::span<const Day> days, int count) {
    const std::vector<Date> dates = dates_of(days);
    std::vector<int> places(days.size());
    std::iota(places.begin(), places.end(), 0);
    if (!dates.empty()) {
        std::ranges::stable_sort(places, {}, [&](int place) {
            return std::pair(dates[place].weekday, dates[place].number);
        });
    }
    std::vector<bool> picked(days.size());
    const auto start_of = [&](int run) { return places.begin() + run * std::ssize(days) / count; };
    for (int run = 0; run < count; ++run) {
        picked[*std::ranges::min_element(start_of(run), start_of(run + 1), {},
                                         lot_by(dates, Lottery::pick))] = true;
    }
    Split parts;
    for (const int place : scrambled(days))
        (picked[place] ? parts.picked : parts.rest).push_back(place);
    return parts;
}

}  // namespace depotwise::history
