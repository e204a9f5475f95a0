#include "report/answer_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/suggest.hpp"
#include "report/distinct_plans.hpp"
#include "report/fleet_text.hpp"
#include "report/text_table.hpp"
#include "results/shown_plans.hpp"

namespace depotwise::report {
namespace {

/// Longer lists would wrap in the terminal; the table of depots has them.
constexpr std::size_t widest_list = 88;

std::string answer_line(std::string_view label, const std::string& text) {
    return fmt::format("  {:<10}{}\n", label, text);
}

std::string money_text(double amount, const Units& units, int digits = 4) {
    const std::string number = AmountFormat(std::array{amount}, digits)(amount);
    return units.currency.empty() ? number : number + ' ' + io::printable(units.currency);
}

/// A year's total is an estimate, so it is rounded as on the page.
std::string daily_and_yearly(double a_day, const Units& units, int digits, double margin = 0) {
    constexpr int yearly_digits = 3;
    double a_year = a_day * units.days_per_year.value_or(usual_days_per_year);
    if (a_year >= 1) {
        const double step = std::pow(10, std::floor(std::log10(a_year)) + 1 - yearly_digits);
        a_year = step * std::round(a_year / step);
    }
    const std::string give =
        margin > 0 ? fmt::format(" (±{})", AmountFormat(std::array{margin}, 2)(margin)) : "";
    return fmt::format("{} a day{}, {} a year", money_text(a_day, units, digits), give,
                       money_text(a_year, units, yearly_digits));
}

std::string name_and_id(const Instance& instance, const std::string& id) {
    const auto site = std::ranges::find(instance.depots, id, &Depot::id);
    if (site == instance.depots.end() || site->name.empty() || site->name == id)
        return io::excerpt(id);
    return fmt::format("{} ({})", io::excerpt(site->name), io::excerpt(id));
}

std::string depots_text(const Instance& instance, const std::vector<OpenDepot>& depots) {
    if (depots.empty()) return "none";
    std::vector<std::string> names;
    std::vector<std::string> ids;
    for (const OpenDepot& depot : depots) {
        names.push_back(name_and_id(instance, depot.id));
        ids.push_back(io::excerpt(depot.id));
    }
    for (const std::string& all : {listed(names), listed(ids)}) {
        if (all.size() <= widest_list) return all;
    }
    return fmt::format("{}, listed below", depots.size());
}

std::string vehicles_by_depot(const Instance& instance, const std::vector<OpenDepot>& depots) {
    if (depots.size() <= 1) return fleet_in_figures(instance, depots);
    std::vector<std::string> each;
    each.reserve(depots.size());
    for (const OpenDepot& depot : depots)
        each.push_back(fleet_in_figures(instance, {depot}) + " at " + io::excerpt(depot.id));
    return fleet_in_figures(instance, depots) + ": " + listed(each);
}

std::string promise_line_text(const Recommendation& advice) {
    if (advice.confirming_days == 0) return "none, since it was not tested on other days";
    // Rounded down, as it is a promise, with the decimals that the level asks for.
    const int decimals = advice.service_level > 99.9 ? 3 : advice.service_level > 99 ? 2 : 1;
    const double scale = std::pow(10, decimals);
    const double served = results::days_confirmed(advice);
    return fmt::format("every order on {} {:.{}f}% of days (95% confidence; it served {} of {})",
                       advice.reached ? "at least" : "only",
                       std::floor(advice.served_pct_bound * scale + 1e-9) / scale, decimals,
                       AmountFormat({})(served), counted(advice.confirming_days, "test day"));
}

std::string saving_line(const Recommendation& advice, const Alternative& today,
                        const Units& units) {
    const auto same = [](const OpenDepot& one, const OpenDepot& other) {
        return one.id == other.id && one.vehicles == other.vehicles && one.fleet == other.fleet;
    };
    if (std::ranges::is_permutation(today.depots, advice.depots, same))
        return answer_line("Saving", "none: this is today's network");
    const auto [low, high] = today.extra_cost_interval;
    return answer_line(
        today.extra_cost >= 0 ? "Saving" : "Extra",
        fmt::format("{} against today, which serves {:.1f}% of days{}",
                    daily_and_yearly(std::abs(today.extra_cost), units, 3, (high - low) / 2),
                    std::floor(10 * today.served_pct + 1e-9) / 10,
                    low < 0 && high > 0 ? " (within the noise)" : ""));
}

std::string end_text(const Instance& instance, const Plan& plan, std::ptrdiff_t number) {
    std::string text =
        fmt::format("plan {}: {} for {} and {}", number, money_text(*plan.cost, instance.units),
                    counted(plan.depots.size(), "depot"), fleet_in_words(instance, plan.depots));
    if (const auto tested = results::failures_of(plan)) {
        const int days = tested->days;
        const auto among = [&](double pct) { return std::lround(pct * days / 100); };
        text += fmt::format("; fails on {} of {}", among(tested->failed_pct),
                            counted(days, "test day"));
        if (tested->undecided_pct > 0)
            text += fmt::format(", with {} undecided", among(tested->undecided_pct));
    }
    return text;
}

}  // namespace

std::string answer_text(const Instance& instance, const Recommendation& advice) {
    std::string text = instance.name.empty() ? "" : io::printable(instance.name) + ": ";
    text +=
        advice.reached
            ? fmt::format("the recommendation for a service level of {:g}%\n", advice.service_level)
            : fmt::format("a service level of {:g}% cannot be promised; the closest design\n",
                          advice.service_level);
    text += answer_line("Depots", depots_text(instance, advice.depots));
    text += answer_line("Vehicles", lists_each_depot(instance, advice.depots)
                                        ? vehicles_by_depot(instance, advice.depots)
                                        : fleet_in_figures(instance, advice.depots));
    text += answer_line("Cost", daily_and_yearly(advice.expected_cost, instance.units, 4));
    text += answer_line("Promise", promise_line_text(advice));
    const auto today = std::ranges::find(advice.alternatives, "start", &Alternative::name);
    if (today != advice.alternatives.end()) text += saving_line(advice, *today, instance.units);
    return text;
}

bool lists_each_depot(const Instance& instance, const std::vector<OpenDepot>& depots) {
    return vehicles_by_depot(instance, depots).size() <= widest_list;
}

std::string ends_text(const Instance& instance, const Result& result) {
    const std::vector<PlanRow> rows = distinct_rows(result);
    const auto scored = [](const PlanRow& row) { return row.plan->cost && row.plan->slack; };
    if (rows.size() < 2 || !std::ranges::all_of(rows, scored)) return "";
    const auto cheapest =
        std::ranges::min_element(rows, {}, [](const PlanRow& row) { return *row.plan->cost; });
    const auto safest =
        std::ranges::min_element(rows, {}, [](const PlanRow& row) { return *row.plan->slack; });
    if (cheapest == safest) return "";
    const auto line = [&](std::string_view label, auto row) {
        return answer_line(label, end_text(instance, *row->plan, row - rows.begin() + 1));
    };
    return line("Cheapest", cheapest) + line("Safest", safest);
}

}  // namespace depotwise::report
