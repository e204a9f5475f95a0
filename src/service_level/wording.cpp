#include "service_level/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/reach.hpp"
#include "recourse/intervals.hpp"

namespace depotwise::service_level {
namespace {

constexpr std::size_t most_named = 8;
constexpr double least_shown_pct = 0.05;

std::string amount_text(double amount) {
    if (std::abs(amount) < 100 || std::abs(amount) > 1e15) return fmt::format("{:.3g}", amount);
    std::string digits = fmt::format("{:.0f}", std::abs(amount));
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return amount < 0 ? "-" + digits : digits;
}

/// An interval in brackets, unless it has no width, as when a single day was routed.
std::string range_text(double low, double high) {
    return low < high ? fmt::format(" ({} to {})", amount_text(low), amount_text(high)) : "";
}

std::string count_text(int count, std::string_view noun) {
    return fmt::format("{} {}{}", amount_text(count), noun, count == 1 ? "" : "s");
}

/// Rounded down, since it is a promise, and with the decimals that the level asks for.
std::string promise_text(double pct, double level) {
    const int decimals = level > 99.9 ? 3 : level > 99 ? 2 : 1;
    const double scale = std::pow(10, decimals);
    return fmt::format("{:.{}f}", std::floor(pct * scale + 1e-9) / scale, decimals);
}

std::string list_text(std::vector<std::string> items) {
    if (items.size() > most_named) {
        const std::size_t others = items.size() - most_named + 1;
        items.resize(most_named);
        items.back() = fmt::format("{} others", others);
    }
    std::string text;
    for (std::size_t item = 0; item < items.size(); ++item) {
        text += (item == 0 ? "" : item + 1 < items.size() ? ", " : " and ") + items[item];
    }
    return text;
}

int fleet_of(const std::vector<OpenDepot>& depots) {
    int vehicles = 0;
    for (const auto& depot : depots) vehicles += depot.vehicles;
    return vehicles;
}

std::string design_sentence(const std::vector<OpenDepot>& depots) {
    if (depots.empty()) return "Open no depot.";
    const std::string fleet = count_text(fleet_of(depots), "vehicle");
    if (depots.size() == 1) return fmt::format("Open {} with {}.", depots[0].id, fleet);
    std::vector<std::string> names;
    names.reserve(depots.size());
    for (const auto& depot : depots)
        names.push_back(fmt::format("{} ({})", depot.id, depot.vehicles));
    return fmt::format("Open {} depots with {}: {}.", depots.size(), fleet, list_text(names));
}

/// "open A, close B, 2 vehicles fewer".
std::string changes_text(const std::vector<OpenDepot>& from, const std::vector<OpenDepot>& to) {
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
    const int more = fleet_of(to) - fleet_of(from);
    if (more != 0) add(count_text(std::abs(more), "vehicle") + (more > 0 ? " more" : " fewer"));
    return text.empty() ? "move vehicles between depots" : text;
}

std::string comparison_sentence(const Recommendation& advice, const Alternative& other) {
    const bool start = other.name == "start";
    const std::string name = start ? "starting" : other.name;
    if (std::ranges::equal(other.depots, advice.depots, [](const auto& a, const auto& b) {
            return a.id == b.id && a.vehicles == b.vehicles;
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
                           changes_text(other.depots, advice.depots),
                           dearer ? "saves" : "costs a further", gap);
    }
    return fmt::format("The {} design, made for {}, is {} by {} and serves {}.", name,
                       name == "strict" ? "the worst case" : "normal demand",
                       dearer ? "dearer" : "cheaper", gap, served);
}

std::string promise_sentence(const Recommendation& advice, bool recorded_days) {
    if (advice.confirming_days == 0) return "It has not been tested on other days.";
    const auto days_of = [&](double pct) {
        return static_cast<int>(std::lround(pct * advice.confirming_days / 100));
    };
    const int undecided = days_of(advice.evaluation.undecided_pct);
    const std::string doubt = undecided == 0
                                  ? ""
                                  : fmt::format(
                                        "That counts {} against it, for which neither routes nor a "
                                        "proof of failure were found. ",
                                        count_text(undecided, "undecided day"));
    return fmt::format(
        "It served every order on {} of {} that had no part in choosing it: {}. {}"
        "With 95% confidence it serves at least {}% of such days, {} the target of {:g}%.",
        amount_text(days_of(advice.served_pct)),
        count_text(advice.confirming_days, recorded_days ? "recorded day" : "sampled day"),
        share_text(advice.served_pct, advice.served_pct_interval, " to "), doubt,
        promise_text(advice.served_pct_bound, advice.service_level),
        advice.reached ? "which meets" : "short of", advice.service_level);
}

}  // namespace

std::string share_text(double pct, const Interval& interval, std::string_view between) {
    const int decimals = interval.low > 99.9 ? 3 : 1;
    return fmt::format("{0:.{4}f}% ({1:.{4}f}{2}{3:.{4}f})", pct, interval.low, between,
                       interval.high, decimals);
}

std::vector<std::string> causes_of_failure(const Instance& instance, const model::Problem& problem,
                                           const DaySample& days, const Tally& fullest,
                                           double deliverable) {
    const std::vector<model::Reach> reach = model::reach_of_customers(problem);
    const bool any_remote = !std::ranges::all_of(reach, &model::Reach::possible);
    struct Cause {
        int days = 0;
        std::vector<std::string> customers;
    } oversize, remote, overall;
    const auto blame = [&](Cause& cause, const Day& day, const auto& at_fault) {
        bool any = false;
        for (int customer = 0; customer < problem.customer_count(); ++customer) {
            const Customer& named = instance.customers[customer];
            if (named.penalty || day.demands[customer] == 0 || !at_fault(customer)) continue;
            any = true;
            const std::string id = '"' + named.id + '"';
            if (std::ranges::count(cause.customers, id) == 0) cause.customers.push_back(id);
        }
        cause.days += any ? 1 : 0;
        return any;
    };
    for (int index = 0; index < fullest.days; ++index) {
        const DayOutline& outline = days.outline(index);
        if (any_remote || !model::fits(outline.largest, problem.vehicle.capacity)) {
            const Day day = days.day(index);
            const auto too_large = [&](int customer) {
                return !model::fits(day.demands[customer], problem.vehicle.capacity);
            };
            const auto too_far = [&](int customer) { return !reach[customer].possible(); };
            if (blame(oversize, day, too_large) || blame(remote, day, too_far)) continue;
        }
        overall.days += model::fits(outline.required, deliverable) ? 0 : 1;
    }
    std::vector<std::string> causes;
    const auto add = [&](int count, const std::string& cause) {
        if (count <= 0) return;
        causes.push_back(fmt::format("on {} of {} {}", amount_text(count),
                                     count_text(fullest.days, "day"), cause));
    };
    add(oversize.days, fmt::format("an order of {} is larger than the vehicle capacity of {:g}",
                                   list_text(oversize.customers), problem.vehicle.capacity));
    std::string limits;
    for (const model::VehicleLimit& limit : model::vehicle_limits) {
        if (std::isfinite(problem.vehicle.*limit.most))
            limits += fmt::format(" and {}", limit.field);
    }
    add(remote.days,
        fmt::format("no route within the roads{} reaches {}", limits, list_text(remote.customers)));
    add(overall.days,
        fmt::format("the orders exceed the {} that all allowed sites and fleets can deliver",
                    amount_text(deliverable)));
    add(fullest.failures - fullest.undecided - oversize.days - remote.days - overall.days,
        "the orders cannot be divided over the routes that all allowed sites and fleets can drive");
    add(fullest.undecided,
        "it is undecided whether all allowed sites and fleets can serve the orders: no routes were "
        "found, and no proof that there are none");
    return causes;
}

std::string too_few_days(const SplitDays& days, double service_level) {
    if (service_level >= 100) {
        return "no number of days can confirm 100%; the plan at rho 1 is made for the worst case";
    }
    const double failing_share = 1 - service_level / 100;
    if (!days.recorded) {
        return fmt::format(
            "confirming {:g}% takes at least {}, which is more than the limit allowed",
            service_level, count_text(recourse::trials_to_confirm(failing_share), "day"));
    }
    return fmt::format(
        "a history of {} is too short: it supports at most {}%, and confirming {:g}% takes at "
        "least {}",
        count_text(days.choosing.size() + days.confirming.size(), "day"),
        promise_text(100 * (1 - recourse::share_bound(0, days.confirming.size())), service_level),
        service_level, count_text(history_needed(failing_share), "day"));
}

std::string summary_of(const Recommendation& advice, bool recorded_days) {
    std::string text;
    if (!advice.reached) {
        std::string causes;
        for (const auto& cause : advice.obstacles) causes += (causes.empty() ? ": " : "; ") + cause;
        text = fmt::format(
            "A service level of {:g}% cannot be promised{}. Here is the best design found.   ",
            advice.service_level, causes);
    }
    const auto [low, high] = advice.evaluation.expected_cost_interval;
    text += fmt::format("{} Expect a cost of {} a day{}. {}", design_sentence(advice.depots),
                        amount_text(advice.expected_cost), range_text(low, high),
                        promise_sentence(advice, recorded_days));
    for (const auto& other : advice.alternatives) text += ' ' + comparison_sentence(advice, other);
    return text + " Ranges in brackets are 95% intervals.";
}

}  // namespace depotwise::service_level
