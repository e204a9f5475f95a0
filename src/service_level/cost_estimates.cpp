#include "service_level/cost_estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/parallel.hpp"

namespace depotwise::service_level {
namespace {

/// The routed days to afford, for days of so many orders. Larger days differ less, and need fewer.
constexpr double days_to_afford = 1500;
constexpr double orders_of_such_days = 75;
/// Each site has its what-if.
constexpr double days_for_each_site = 16;
constexpr double designs_to_afford = 60;
constexpr int most_usual_days = 16;
constexpr int most_usual_exact_days = 64;
constexpr double least_effort = 3;
constexpr double settling_effort = 25;
/// Two designs are routed in turns of at most so many days, so that a deadline wastes few.
constexpr int most_days_in_step = 16;
constexpr int fewest_settling_days = 16;
constexpr int most_priced_days = 1024;
constexpr int fewest_priced_days = 32;
constexpr std::size_t most_priced_orders = 600'000;
/// Few days may agree by chance, so the spread of a difference is drawn towards this share of a
/// day's variable cost, with the weight of so many days.
constexpr double usual_spread = 0.03;
constexpr double days_of_usual_spread = 2;
/// As a share of a day's variable cost, at an effort of one. It falls in proportion to the effort.
constexpr double error_of_routing = 0.03;
/// A short search finds wild routes for a large day that all but fills a design, and those few days
/// would drown every difference. They are routed with smaller orders, and priced by the unit.
constexpr int orders_of_large_day = 300;
constexpr double fullest_large_day = 0.93;
constexpr int timed_days = 3;
constexpr double slowness_to_heed = 2;
/// Where the first day lies, so that the first few hold a busy one.
constexpr double first_place = 0.9;

std::vector<int> days_to_price(const Instance& instance, const DaySample& days) {
    const auto affordable = static_cast<int>(most_priced_orders / (1 + instance.customers.size()));
    const int count =
        std::min(days.size(), std::clamp(affordable, fewest_priced_days, most_priced_days));
    std::vector<int> order = spread_order(count);
    for (int& day : order) day = days.at_quantile((day + 0.5) / count);
    return order;
}

}  // namespace

std::vector<int> spread_order(int count) {
    // Steps of the golden ratio round a circle, each then replaced by its rank.
    std::vector<int> turns(count);
    std::iota(turns.begin(), turns.end(), 0);
    std::ranges::sort(
        turns, {}, [](int turn) { return std::fmod(first_place + turn * std::numbers::phi, 1.0); });
    std::vector<int> order(count);
    for (int rank = 0; rank < count; ++rank) order[turns[rank]] = rank;
    return order;
}

CostEstimates::CostEstimates(const Instance& instance, const DayBudget& day_budget,
                             const DaySample& days, int threads, double seconds, RouteBook* book)
    : day_budget_(day_budget),
      days_(days),
      threads_(threads),
      book_(book),
      order_(days_to_price(instance, days)),
      rough_(instance, day_budget.problem(), days, order_),
      seconds_(seconds) {
    set_effort();
}

void CostEstimates::set_effort() {
    const double wanted = std::max(
        days_to_afford * std::min(1.0, std::sqrt(orders_of_such_days / day_budget_.orders())),
        days_for_each_site * day_budget_.problem().depot_count());
    // In halves, so that a run with a little less time still finds the same costs.
    while (!day_budget_.exact() && effort_ / 2 >= least_effort &&
           wanted * seconds_per_day() > seconds_)
        effort_ /= 2;
    const double days_each = seconds_ / designs_to_afford / seconds_per_day();
    const int most = day_budget_.exact() ? most_usual_exact_days : most_usual_days;
    usual_days_ = 2;
    while (2 * usual_days_ <= std::min<double>(most, days_each)) usual_days_ *= 2;
}

void CostEstimates::calibrate(const model::Design& design, const Allowance& allowance) {
    const base::Deadline& deadline = allowance.deadline();
    if (!deadline.timed() || deadline.passed() || day_budget_.exact()) return;
    const model::Plan start =
        book_ == nullptr ? model::Plan() : book_->routes_of(design, allowance);
    // The first day also prepares what all days share.
    priced(design, order_.front(), start, deadline);
    const double begin = base::now();
    base::parallel_for(timed_days * threads_, threads_, [&](int item, int) {
        if (!deadline.passed()) priced(design, order_[item % most_days()], start, deadline);
    });
    const double slowness = (base::now() - begin) / timed_days / seconds_per_day();
    if (slowness < slowness_to_heed) return;
    slowness_ = slowness;
    set_effort();
}

double CostEstimates::easing(const model::Design& design, int day) const {
    const DayOutline& outline = days_.outline(day);
    // Smaller orders would hide the penalties that a full day pays.
    if (book_ != nullptr || day_budget_.orders() < orders_of_large_day ||
        model::clearly_less(outline.required, outline.total))
        return 1;
    const double room = fullest_large_day * rough_.room_of(design);
    return room > 0 && room < outline.total ? room / outline.total : 1;
}

CostEstimates::PricedDay CostEstimates::priced(const model::Design& design, int day,
                                               const model::Plan& start,
                                               const base::Deadline& deadline) const {
    const double factor = easing(design, day);
    Day orders = days_.day(day);
    for (double& order : orders.demands) order *= factor;
    const recourse::RoutedDay routed = day_budget_.route(design, orders, effort_, deadline, start);
    const model::Score score = routed.best.score;
    const double total = days_.outline(day).total;
    model::Breakdown parts = model::breakdown(routed.day, routed.best.plan);
    parts.skipped_slack += (1 - factor) * total;
    const double left = score.slack + (1 - factor) * total;
    const double per_delivered = model::clearly_less(left, total) ? total / (total - left) : 1;
    return {parts, score.cost * per_delivered,
            book_ == nullptr
                ? model::Design()
                : model::design_of(day_budget_.problem(), by_kind(routed.best.plan, routed.day))};
}

bool CostEstimates::route(const model::Design& design, int days, const Allowance& allowance) {
    days = std::min(days, most_days());
    const int known = routed_days(design);
    if (known >= days) return true;
    const base::Deadline& deadline = allowance.deadline();
    if (deadline.passed()) return false;
    const model::Plan start =
        book_ == nullptr ? model::Plan() : book_->routes_of(design, allowance);
    std::vector<std::optional<PricedDay>> more(days - known);
    base::parallel_for(days - known, threads_, [&](int item, int) {
        if (deadline.passed()) return;
        // A day that the clock cut short would look dearer than it is, for good.
        more[item] = priced(design, order_[known + item], start, deadline.untimed());
        if (deadline.interrupted()) more[item].reset();
    });
    allowance.charge((days - known) * seconds_per_day());
    if (!more.front()) return false;
    Priced& own = priced_[design];
    if (known == 0) {
        own.rough = rough_.of(design);
        own.base = model::fixed_cost(day_budget_.problem(), design) +
                   std::accumulate(own.rough.begin(), own.rough.end(), 0.0) / most_days();
        allowance.charge(rough_.seconds());
    }
    for (std::optional<PricedDay>& day : more) {
        if (!day) break;
        own.days.push_back(std::move(*day));
    }
    const int lead = routed_days(design) - routed_days(anchor_);
    if (lead > 0 || (lead == 0 && extra(design, anchor_).value < 0)) anchor_ = design;
    return routed_days(design) == days;
}

void CostEstimates::refine(const model::Design& design, const model::Design& rival,
                           const Allowance& allowance, double precision) {
    if (settled_.contains({design, rival})) return;
    for (int days = 2 * first_days(); days < most_days() + most_days_in_step;
         days += std::min(days, most_days_in_step)) {
        if (extra(design, rival).standard_error <= precision * cost(rival)) return;
        const int missing =
            std::max(0, days - routed_days(design)) + std::max(0, days - routed_days(rival));
        // Days that the clock cuts off still count, but a limit on work is only heeded here.
        const bool affordable = allowance.deadline().timed()
                                    ? !allowance.used_up()
                                    : missing * seconds_per_day() <= allowance.left();
        if (!affordable || !route(rival, days, allowance) || !route(design, days, allowance))
            return;
    }
}

void CostEstimates::settle(const model::Design& design, const model::Design& rival,
                           const Allowance& allowance, double precision) {
    const double least_work =
        2 * fewest_settling_days * slowness_ * day_budget_.seconds(settling_effort);
    if (design == rival || day_budget_.exact() || effort_ >= settling_effort ||
        allowance.left() < least_work)
        return refine(design, rival, allowance, precision);
    CostEstimates longer = *this;
    longer.priced_.clear();
    longer.anchor_.clear();
    longer.effort_ = settling_effort;
    if (!longer.route(rival, first_days(), allowance) ||
        !longer.route(design, first_days(), allowance))
        return;
    longer.refine(design, rival, allowance, precision);
    const Extra found = longer.cautious_extra(design, rival);
    if (found.standard_error < cautious_extra(design, rival).standard_error)
        settled_[{design, rival}] = found;
}

int CostEstimates::routed_days(const model::Design& design) const {
    const auto known = priced_.find(design);
    return known == priced_.end() ? 0 : static_cast<int>(known->second.days.size());
}

double CostEstimates::cost(const model::Design& design) const {
    const Priced& anchor = priced_.at(anchor_);
    double correction = 0;
    for (std::size_t day = 0; day < anchor.days.size(); ++day) correction += anchor.correction(day);
    return anchor.base + correction / static_cast<double>(anchor.days.size()) +
           extra(design, anchor_).value;
}

Extra CostEstimates::extra(const model::Design& design, const model::Design& rival) const {
    if (design == rival) return {};
    if (const auto known = settled_.find({design, rival}); known != settled_.end())
        return known->second;
    const Priced& own = priced_.at(design);
    const Priced& other = priced_.at(rival);
    const std::size_t days = std::min(own.days.size(), other.days.size());
    const auto count = static_cast<double>(days);
    double mean = 0;
    double variable = 0;
    for (std::size_t day = 0; day < days; ++day) {
        mean += (own.correction(day) - other.correction(day)) / count;
        variable += std::max(own.days[day].cost, other.days[day].cost) / count;
    }
    if (most_days() == 1) return {own.base - other.base + mean};
    double deviations = usual_spread * variable * std::sqrt(days_of_usual_spread);
    for (std::size_t day = 0; day < days; ++day)
        deviations = std::hypot(deviations, own.correction(day) - other.correction(day) - mean);
    return {own.base - other.base + mean,
            deviations / std::sqrt((count - 1 + days_of_usual_spread) * count)};
}

Extra CostEstimates::cautious_extra(const model::Design& design, const model::Design& rival) const {
    Extra found = extra(design, rival);
    if (design == rival || settled_.contains({design, rival}) || day_budget_.exact() ||
        most_days() == 1)
        return found;
    found.standard_error =
        std::hypot(found.standard_error, error_of_routing / effort_ * daily_parts(rival).travel);
    return found;
}

ExpectedCostParts CostEstimates::daily_parts(const model::Design& design) const {
    const std::vector<PricedDay>& days = priced_.at(design).days;
    const auto count = static_cast<double>(days.size());
    ExpectedCostParts mean;
    for (const PricedDay& day : days) {
        mean.travel += day.parts.travel / count;
        mean.handling += day.parts.handling / count;
        mean.hire += day.parts.vehicles / count;
        mean.penalties += day.parts.penalties / count;
    }
    return mean;
}

recourse::Tally CostEstimates::tally_of(const model::Design& design) const {
    recourse::Tally tally;
    for (const PricedDay& day : priced_.at(design).days) {
        tally.add(day.parts.skipped_slack > 0 ? recourse::Verdict::undecided
                                              : recourse::Verdict::served);
    }
    return tally;
}

std::vector<model::Design> CostEstimates::usage_of(const model::Design& design) const {
    std::vector<model::Design> usage;
    if (book_ == nullptr || !knows(design)) return usage;
    for (const PricedDay& day : priced_.at(design).days) usage.push_back(day.usage);
    return usage;
}

std::vector<model::Design> CostEstimates::designs() const {
    std::vector<std::pair<double, const model::Design*>> ranked;
    ranked.reserve(priced_.size());
    for (const auto& [design, own] : priced_)
        ranked.emplace_back(extra(design, anchor_).value, &design);
    std::ranges::stable_sort(ranked, {}, [](const auto& one) { return one.first; });
    std::vector<model::Design> designs;
    designs.reserve(ranked.size());
    for (const auto& one : ranked) designs.push_back(*one.second);
    return designs;
}

}  // namespace depotwise::service_level
