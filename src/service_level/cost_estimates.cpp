#include "service_level/cost_estimates.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "recourse/intervals.hpp"
#include "recourse/second_stage.hpp"

namespace depotwise::service_level {
namespace {

constexpr double designs_to_afford = 60;
constexpr int most_usual_days = 81;
constexpr double least_effort = 3;
constexpr double effort_from_good_routes = 0.3 * full_effort;
/// What the busiest days, which a few days miss, may still change, as a share of the cost.
constexpr double unseen_share = 0.02;

}  // namespace

CostEstimates::CostEstimates(const DayBudget& day_budget, const DaySample& days, int threads,
                             double seconds, RouteBook* book)
    : day_budget_(day_budget), days_(days), threads_(threads), book_(book) {
    const double ample = book == nullptr ? full_effort : effort_from_good_routes;
    const double days_each = seconds / designs_to_afford / day_budget.seconds(ample);
    const int most = day_budget.exact() ? most_usual_days : most_usual_days / 3;
    while (3 * usual_days_ <= std::min<double>(most, days_each) && usual_days_ < days.size()) {
        usual_days_ *= 3;
    }
    effort_ = std::clamp(ample * days_each / usual_days_, least_effort, full_effort);
    // The middles of 3n equal parts hold those of n parts, so each count adds to the one before.
    order_.push_back(days.at_quantile(0.5));
    for (int parts = 3; parts <= usual_days_ * (day_budget.exact() ? 9 : 3); parts *= 3) {
        for (int part = 0; part < parts; ++part) {
            if (part % 3 != 1) order_.push_back(days.at_quantile((part + 0.5) / parts));
        }
    }
}

CostEstimates::PricedDay CostEstimates::priced(const model::Design& design, int day,
                                               const model::Plan& start,
                                               const base::Deadline& deadline) const {
    const recourse::RoutedDay routed =
        day_budget_.route(design, days_.day(day), effort_, deadline, start);
    const model::Score score = routed.best.score;
    // Leaving orders unserved must not pass for a saving.
    const double total = days_.outline(day).total;
    const double per_delivered = total > score.slack ? total / (total - score.slack) : 1;
    const model::Problem& problem = day_budget_.problem();
    return {model::fixed_cost(problem, design) + score.cost * per_delivered,
            book_ == nullptr ? model::Design()
                             : model::design_of(problem, by_kind(routed.best.plan, routed.day))};
}

std::optional<double> CostEstimates::mean(const model::Design& design, int days,
                                          const Allowance& allowance) {
    const int known = knows(design) ? static_cast<int>(costs_[design].size()) : 0;
    if (known < days) {
        const base::Deadline& deadline = allowance.deadline();
        const model::Plan start =
            book_ == nullptr ? model::Plan() : book_->routes_of(design, allowance);
        std::vector<PricedDay> more(days - known);
        base::parallel_for(days - known, threads_, [&](int item, int) {
            if (!deadline.passed())
                more[item] = priced(design, order_[known + item], start, deadline);
        });
        allowance.charge((days - known) * day_budget_.seconds(effort_));
        if (deadline.passed()) return std::nullopt;
        for (PricedDay& day : more) {
            costs_[design].push_back(day.cost);
            if (book_ != nullptr) usage_[design].push_back(std::move(day.usage));
        }
    }
    const std::vector<double>& costs = costs_[design];
    return std::accumulate(costs.begin(), costs.begin() + days, 0.0) / days;
}

std::optional<double> CostEstimates::usual(const model::Design& design,
                                           const Allowance& allowance) {
    return mean(design, usual_days_, allowance);
}

std::optional<double> CostEstimates::precise(const model::Design& design,
                                             const Allowance& allowance) {
    return mean(design, static_cast<int>(order_.size()), allowance);
}

std::optional<double> CostEstimates::against(const model::Design& design,
                                             const model::Design& rival,
                                             const Allowance& allowance) {
    const std::optional<double> rival_cost = usual(rival, allowance);
    if (!rival_cost) return std::nullopt;
    for (int days = 3; days < usual_days_; days *= 3) {
        if (!mean(design, days, allowance)) return std::nullopt;
        const recourse::Mean extra = recourse::mean_difference(
            std::span(costs_[design]).first(days), std::span(costs_[rival]).first(days));
        if (extra.interval.low > unseen_share * *rival_cost / days)
            return *rival_cost + extra.value;
    }
    return usual(design, allowance);
}

std::vector<model::Design> CostEstimates::usage_of(const model::Design& design) const {
    const auto known = usage_.find(design);
    return known == usage_.end() ? std::vector<model::Design>() : known->second;
}

std::vector<model::Design> CostEstimates::designs() const {
    std::vector<model::Design> designs;
    designs.reserve(costs_.size());
    for (const auto& [design, costs] : costs_) designs.push_back(design);
    return designs;
}

}  // namespace depotwise::service_level
