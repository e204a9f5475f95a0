#include "service_level/calendar.hpp"

#include <map>

namespace depotwise::service_level {

std::vector<DayVerdict> calendar_of(const SplitDays& days, const Confirmed& chosen,
                                    Verdicts& on_choosing_days, Verdicts& on_confirming_days,
                                    const Allowance& allowance) {
    std::map<int, DayVerdict> by_place;
    const auto add = [&](const DaySample& part, const std::vector<int>& places, Verdicts& verdicts,
                         int judged, int confirming) {
        for (int day = 0; day < judged; ++day) {
            const recourse::Verdict verdict = verdicts.of(chosen.design, day);
            by_place[places[day]] = {part.day(day).name, part.outline(day).total,
                                     verdict == recourse::Verdict::failed,
                                     verdict == recourse::Verdict::undecided, day < confirming};
        }
    };
    add(days.choosing, days.choosing_places, on_choosing_days,
        on_choosing_days.tally(chosen.design, days.choosing.size(), allowance).days, 0);
    const int judged =
        on_confirming_days.tally(chosen.design, days.confirming.size(), allowance).days;
    add(days.confirming, days.confirming_places, on_confirming_days,
        std::max(judged, chosen.tally.days), chosen.tally.days);
    std::vector<DayVerdict> calendar;
    calendar.reserve(by_place.size());
    for (auto& [place, day] : by_place) calendar.push_back(std::move(day));
    return calendar;
}

Tally tally_of(const std::vector<DayVerdict>& calendar) {
    using enum recourse::Verdict;
    Tally tally;
    for (const DayVerdict& day : calendar)
        tally.add(day.failed ? failed : day.undecided ? undecided : served);
    return tally;
}

}  // namespace depotwise::service_level
