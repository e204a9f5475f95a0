#include "service_level/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "service_level/phrases.hpp"

namespace depotwise::service_level {
namespace {

constexpr double least_shown_pct = 0.05;

/// An interval in brackets, unless it has no width, as when a single day was routed.
std::string range_text(double low, double high) {
    return low < high ? fmt::format(" ({} to {})", amount_text(low), amount_text(high)) : "";
}

int fleet_of(const std::vector<OpenDepot>& depots) {
    int vehicles = 0;
    for (const auto& depot : depots) vehicles += depot.vehicles;
    return vehicles;
}

using Mix = std::map<std::string, int>;

Mix mix_of(const std::vector<OpenDepot>& depots) {
    Mix mix;
    for (const auto& depot : depots) {
        for (const auto& [type, vehicles] : depot.fleet) mix[type] += vehicles;
    }
    return mix;
}

/// "2 truck, 3 van". An id has no plural.
std::string mix_text(const Mix& mix) {
    std::string text;
    for (const auto& [type, vehicles] : mix)
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", amount_text(vehicles), type);
    return text;
}

std::string design_sentence(const std::vector<OpenDepot>& depots, bool several_types) {
    if (depots.empty()) return "Open no depot.";
    std::string fleet = count_text(fleet_of(depots), "vehicle");
    if (fleet_of(depots) > 0 && several_types) fleet += " (" + mix_text(mix_of(depots)) + ")";
    if (depots.size() == 1) return fmt::format("Open {} with {}.", depots[0].id, fleet);
    std::vector<std::string> names;
    names.reserve(depots.size());
    for (const auto& depot : depots) {
        const bool mixed = several_types && depot.vehicles > 0;
        names.push_back(fmt::format(
            "{} ({})", depot.id, mixed ? mix_text(depot.fleet) : std::to_string(depot.vehicles)));
    }
    return fmt::format("Open {} depots with {}: {}.", depots.size(), fleet, list_text(names));
}

std::string hire_sentence(const std::vector<DayResult>& days) {
    int hiring = 0;
    int vehicles = 0;
    int most = 0;
    double cost = 0;
    for (const DayResult& day : days) {
        hiring += day.hired > 0 ? 1 : 0;
        vehicles += day.hired;
        most = std::max(most, day.hired);
        cost += day.hire_cost;
    }
    const int routed = static_cast<int>(days.size());
    if (hiring == 0) {
        return fmt::format(
            "It hired no vehicle on the {} routed for that, but the promise counts "
            "on hire if a day needs it. ",
            count_text(routed, "day"));
    }
    return fmt::format(
        "Of that, {} is for hire: it hired on {} of {} routed, {} vehicles a day on average and at "
        "most {}. ",
        amount_text(cost / routed), hiring, count_text(routed, "day"),
        amount_text(1.0 * vehicles / routed), most);
}

/// "open A, close B, 2 vehicles fewer".
std::string changes_text(const std::vector<OpenDepot>& from, const std::vector<OpenDepot>& to,
                         bool several_types) {
    std::string text;
    const auto add = [&](const std::string& change) {
        text += (text.empty() ? "" : "; ") + change;
    };
    const auto only_in = [&](const char* verb, const auto& these, const auto& those) {
        std::vector<std::string> ids;
        for (const auto& depot : these) {
            if (std::ranges::count(those, depot.id, &OpenDepot::id) == 0) ids.push_back(depot.id);
        }
        if (!ids.empty()) add(verb + list_text(ids));
    };
    only_in("open ", to, from);
    only_in("close ", from, to);
    const auto direction = [](int more) { return more > 0 ? " more" : " fewer"; };
    if (several_types) {
        Mix changes = mix_of(to);
        for (const auto& [type, vehicles] : mix_of(from)) changes[type] -= vehicles;
        for (const auto& [type, more] : changes) {
            if (more != 0) add(mix_text({{type, std::abs(more)}}) + direction(more));
        }
    } else if (const int more = fleet_of(to) - fleet_of(from); more != 0) {
        add(count_text(std::abs(more), "vehicle") + direction(more));
    }
    return text.empty() ? "move vehicles between depots" : text;
}

std::string comparison_sentence(const Recommendation& advice, const Alternative& other,
                                bool several_types) {
    const bool start = other.name == "start";
    const std::string name = start ? "starting" : other.name;
    if (std::ranges::equal(other.depots, advice.depots, [](const auto& a, const auto& b) {
            return a.id == b.id && a.vehicles == b.vehicles && a.fleet == b.fleet;
        })) {
        return fmt::format("This is the {} design{}.", name, start ? ": no change is needed" : "");
    }
    const bool dearer = other.extra_cost >= 0;
    const auto [low, high] = other.extra_cost_interval;
    const std::string gap = fmt::format("{} a day{}", amount_text(std::abs(other.extra_cost)),
                                        dearer ? range_text(low, high) : range_text(-high, -low));
    const std::string served =
        share_text(other.served_pct, other.served_pct_interval, " to ") + " of days" +
        (other.undecided_pct >= least_shown_pct
             ? fmt::format(", with {:.1f}% more undecided", other.undecided_pct)
             : "");
    if (start) {
        return fmt::format("The starting design serves {}; changing it ({}) {} {}.", served,
                           changes_text(other.depots, advice.depots, several_types),
                           dearer ? "saves" : "costs a further", gap);
    }
    return fmt::format("The {} design, made for {}, is {} by {} and serves {}.", name,
                       name == "strict" ? "the worst case" : "normal demand",
                       dearer ? "dearer" : "cheaper", gap, served);
}

std::string doubt_sentence(int undecided) {
    if (undecided == 0) return "";
    return fmt::format(
        "That counts {} against it, for which neither routes nor a proof of failure were found. ",
        count_text(undecided, "undecided day"));
}

std::string evidence_sentence(const Recommendation& advice, bool recorded_days) {
    const int days = advice.reliability ? advice.reliability->days : advice.confirming_days;
    const auto days_of = [&](double pct) {
        return static_cast<int>(std::lround(pct * days / 100));
    };
    const std::string served =
        fmt::format("It served every order on {} of {}", amount_text(days_of(advice.served_pct)),
                    count_text(days, recorded_days ? "recorded day" : "sampled day"));
    const std::string share = share_text(advice.served_pct, advice.served_pct_interval, " to ");
    const std::string doubt = doubt_sentence(days_of(advice.evaluation.undecided_pct));
    if (!advice.reliability)
        return fmt::format("{} that had no part in choosing it: {}. {}", served, share, doubt);
    return fmt::format(
        "{}: {}. {}The promise rests on the {} that had no part in choosing it, of which it served "
        "{}. ",
        served, share, doubt, amount_text(advice.confirming_days),
        amount_text(advice.confirming_served.value_or(0)));
}

std::string promise_sentence(const Recommendation& advice, bool recorded_days) {
    if (advice.confirming_days == 0) return "It has not been tested on other days.";
    return fmt::format(
        "{}With 95% confidence it serves at least {}% of such days, {} the target of {:g}%.",
        evidence_sentence(advice, recorded_days),
        promise_text(advice.served_pct_bound, advice.service_level),
        advice.reached ? "which meets" : "short of", advice.service_level);
}

std::string growth_sentence(const Recommendation& advice) {
    if (!advice.growth_room_pct) return "";
    if (*advice.growth_room_pct == 0) return " It has no room for growth.";
    return fmt::format(" On these days, it would still keep the level with {:g}% more volume.",
                       *advice.growth_room_pct);
}

}  // namespace

std::string share_text(double pct, const Interval& interval, std::string_view between) {
    const int decimals = interval.low > 99.9 ? 3 : 1;
    return fmt::format("{0:.{4}f}% ({1:.{4}f}{2}{3:.{4}f})", pct, interval.low, between,
                       interval.high, decimals);
}

std::string summary_of(const model::Problem& problem, const Recommendation& advice,
                       bool recorded_days) {
    const bool several_types = problem.type_count() > 1;
    std::string text;
    if (!advice.reached) {
        std::string causes;
        for (const auto& cause : advice.obstacles) causes += (causes.empty() ? ": " : "; ") + cause;
        text = fmt::format(
            "A service level of {:g}% cannot be promised{}. Here is the best design found.   ",
            advice.service_level, causes);
    }
    const auto [low, high] = advice.evaluation.expected_cost_interval;
    text += fmt::format("{} Expect a cost of {} a day{}. {}{}",
                        design_sentence(advice.depots, several_types),
                        amount_text(advice.expected_cost), range_text(low, high),
                        problem.may_hire ? hire_sentence(advice.evaluation.days) : "",
                        promise_sentence(advice, recorded_days));
    text += growth_sentence(advice);
    for (const auto& note : advice.notes) text += ' ' + note;
    for (const auto& other : advice.alternatives)
        text += ' ' + comparison_sentence(advice, other, several_types);
    return text + " Ranges in brackets are 95% intervals.";
}

}  // namespace depotwise::service_level
