#include "service_level/verdicts.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "service_level/designs.hpp"

namespace depotwise::service_level {
namespace {

using recourse::Verdict;

constexpr int first_look = 500;
/// Standard errors by which a share must differ from the limit for the call to be clear.
constexpr double clear_call = 3.3;
/// In choosing among designs for this many customers, once so many days in a row are served, the
/// lighter ones are not looked at. No promise rests on that.
constexpr int many_customers = 40;
constexpr int convincing_run = 30;
/// Under windows, a day's total says less about whether it fails.
constexpr int convincing_fleet_run = 90;
/// The iterations for each customer that a verdict takes on average under the fleet model.
constexpr double usual_verdict_effort = 1;
/// An exact solution may take this long, for a day that the searches leave undecided.
constexpr double exact_verdict_seconds = 0.02;
constexpr double batch_seconds = 2e-3;

}  // namespace

double Verdicts::seconds_per_day(const DayBudget& day_budget) {
    if (day_budget.for_fleets() && !day_budget.solver().packing_decides())
        return 5e-5 + day_budget.search_seconds(usual_verdict_effort);
    const double packing = 2e-6 + 4e-7 * day_budget.problem().customer_count();
    return packing +
           (day_budget.solver().packing_decides() ? 0 : day_budget.seconds(0.1 * full_effort));
}

Verdicts::Record& Verdicts::record_of(const model::Design& design) {
    std::optional<packing::Fleet> fleet;
    if (!day_budget_.for_fleets()) fleet.emplace(day_budget_.problem(), design);
    std::pair key(fleet ? fleet->depots() : std::vector<packing::Fleet::Depot>(),
                  fleet && day_budget_.solver().packing_decides() ? model::Design() : design);
    Record& record =
        records_.try_emplace(std::move(key), Record{design, std::move(fleet)}).first->second;
    record.verdicts.resize(days_.size());
    return record;
}

void Verdicts::infer_from_others(Record& record, int first, int end) const {
    for (const auto& [key, other] : records_) {
        const bool smaller = holds(record.design, other.design);
        if (&other == &record || (!smaller && !holds(other.design, record.design))) continue;
        const Verdict passed_on = smaller ? Verdict::served : Verdict::failed;
        for (int day = first; day < end; ++day) {
            if (other.verdicts[day] == passed_on) record.verdicts[day] = passed_on;
        }
        if (smaller) record.light = std::max(record.light, other.light);
    }
}

std::vector<int> Verdicts::open_days(Record& record, int first, int end) const {
    const bool packing_decides = day_budget_.solver().packing_decides();
    if (!record.fleet) infer_from_others(record, first, end);
    std::vector<int> open;
    for (int day = first; day < end; ++day) {
        if (record.verdicts[day]) continue;
        const DayOutline& outline = days_.outline(day);
        if (record.fleet && record.fleet->surely_refuses(outline.required, outline.largest)) {
            record.verdicts[day] = Verdict::failed;
        } else if (record.fleet && packing_decides &&
                   record.fleet->surely_takes(outline.required, outline.largest)) {
            record.verdicts[day] = Verdict::served;
        } else {
            open.push_back(day);
        }
    }
    return open;
}

bool Verdicts::settle(Record& record, std::span<const int> days, const Allowance& allowance) const {
    const base::Deadline& deadline = allowance.deadline();
    if (days.empty()) return true;
    if (deadline.passed()) return false;
    const bool routed = !day_budget_.solver().packing_decides();
    if (routed && !record.routes && book_ != nullptr)
        record.routes = book_->routes_of(record.design, allowance);
    if (routed && !record.routes) {
        const Day busy = days_.day(days_.at_quantile(0.8));
        record.routes = day_budget_.route(record.design, busy, full_effort, deadline).best.plan;
        allowance.charge(day_budget_.seconds(full_effort));
    }
    const model::Plan no_routes;
    const model::Plan& start = record.routes ? *record.routes : no_routes;
    const recourse::DayBudget budget{.limit = deadline, .exact_seconds = exact_verdict_seconds};
    base::parallel_for(static_cast<int>(days.size()), threads_, [&](int item, int) {
        if (routed && deadline.passed()) return;
        const Verdict verdict =
            day_budget_.solver().judge(record.design, days_.day(days[item]), start, budget);
        if (verdict != Verdict::undecided || !deadline.passed())
            record.verdicts[days[item]] = verdict;
    });
    allowance.charge(static_cast<double>(days.size()) * seconds_per_day(day_budget_));
    return std::ranges::none_of(days, [&](int day) { return !record.verdicts[day]; });
}

int Verdicts::batch_size() const {
    return threads_ * std::max(4, static_cast<int>(batch_seconds / seconds_per_day(day_budget_)));
}

int Verdicts::failures_up_to(Record& record, int count, int most,
                             const Allowance& allowance) const {
    std::vector<int> open = open_days(record, 0, count);
    const auto strain = [&](int day) { return days_.outline(day).strain(); };
    std::erase_if(open, [&](int day) { return strain(day) < record.light; });
    std::ranges::stable_sort(open, std::greater(), strain);
    const auto is_lost = [](const auto& verdict) { return verdict && verdict != Verdict::served; };
    int failures = static_cast<int>(
        std::count_if(record.verdicts.begin(), record.verdicts.begin() + count, is_lost));
    const bool may_skip = day_budget_.problem().customer_count() >= many_customers;
    std::span<const int> rest = open;
    for (int run = 0; !rest.empty() && failures <= most;) {
        if (may_skip && run >= (record.fleet ? convincing_run : convincing_fleet_run)) {
            record.light = strain(rest.front());
            break;
        }
        const auto batch = rest.first(std::min<std::size_t>(rest.size(), batch_size()));
        rest = rest.subspan(batch.size());
        if (!settle(record, batch, allowance)) return count + 1;
        for (const int day : batch) {
            const bool failed = is_lost(record.verdicts[day]);
            failures += failed ? 1 : 0;
            run = failed ? 0 : run + 1;
        }
    }
    return failures;
}

bool Verdicts::keeps(const model::Design& design, double failing_share,
                     const Allowance& allowance) {
    Record& record = record_of(design);
    const int allowed = failures_allowed(failing_share, days_.size());
    for (int count = first_look;; count *= 4) {
        count = std::min(count, days_.size());
        const double expected = failing_share * count;
        const double doubt = 1 + clear_call * std::sqrt(expected * (1 - failing_share));
        const bool last_look = count == days_.size();
        const int most =
            last_look ? allowed : std::min(allowed, static_cast<int>(expected + doubt));
        const int failures = failures_up_to(record, count, most, allowance);
        if (failures > most) return false;
        if (last_look || failures < expected - doubt) return true;
    }
}

Tally Verdicts::tally(const model::Design& design, int count, const Allowance& allowance) {
    Record& record = record_of(design);
    count = std::min(count, days_.size());
    Tally tally;
    while (tally.days < count) {
        // Whole blocks only, or the days that bounds settle would weigh too much.
        const int end = std::min(count, tally.days + batch_size());
        if (!settle(record, open_days(record, tally.days, end), allowance)) break;
        while (tally.days < end)
            tally.add(record.verdicts[tally.days].value_or(Verdict::undecided));
    }
    return tally;
}

Verdict Verdicts::of(const model::Design& design, int day) {
    return record_of(design).verdicts[day].value_or(Verdict::undecided);
}

bool Verdicts::serves(const model::Design& design, int day, const Allowance& allowance) {
    Record& record = record_of(design);
    settle(record, open_days(record, day, day + 1), allowance);
    return record.verdicts[day] == Verdict::served;
}

void Verdicts::take_over(const Verdicts& part, int first) {
    for (const auto& [key, known] : part.records_) {
        Record& record = record_of(known.design);
        std::ranges::copy(known.verdicts, record.verdicts.begin() + first);
        if (!record.routes) record.routes = known.routes;
    }
}

std::vector<int> Verdicts::lost_days(const model::Design& design) {
    const Record& record = record_of(design);
    std::vector<int> lost;
    for (int day = 0; day < days_.size(); ++day) {
        if (record.verdicts[day].value_or(Verdict::served) != Verdict::served) lost.push_back(day);
    }
    std::ranges::stable_sort(lost, {}, [&](int day) { return days_.outline(day).strain(); });
    return lost;
}

}  // namespace depotwise::service_level
