#include "planning/service/verdicts.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"

namespace depotwise::planning::service {
namespace {

constexpr int first_look = 500;
/// Standard errors by which a share must differ from the limit for the call to be clear.
constexpr double clear_call = 3.3;
/// With this many customers a day's total all but decides its fate: once so many days in a row are
/// served, the lighter ones are taken to be served too.
constexpr int many_customers = 40;
constexpr int convincing_run = 30;
constexpr double batch_seconds = 2e-3;

}  // namespace

double Verdicts::seconds_per_day(const Router& router) {
    const double packing = 2e-6 + 4e-7 * router.problem().customer_count();
    return packing + (router.routes_can_fail() ? router.seconds(0.1 * full_effort) : 0);
}

Verdicts::Record& Verdicts::record_of(const model::Design& design) {
    Fleet fleet(router_.problem(), design);
    std::vector<double> key = fleet.signature();
    if (router_.routes_can_fail()) key.assign(design.begin(), design.end());
    Record& record =
        records_.try_emplace(std::move(key), Record{design, std::move(fleet)}).first->second;
    record.verdicts.resize(days_.size(), Verdict::open);
    return record;
}

std::vector<int> Verdicts::open_days(Record& record, int first, int end) const {
    const bool packing_decides = !router_.routes_can_fail();
    std::vector<int> open;
    for (int day = first; day < end; ++day) {
        if (record.verdicts[day] != Verdict::open) continue;
        const DayOutline& outline = days_.outline(day);
        if (record.fleet.surely_refuses(outline.required, outline.largest)) {
            record.verdicts[day] = Verdict::failed;
        } else if (packing_decides &&
                   record.fleet.surely_takes(outline.required, outline.largest)) {
            record.verdicts[day] = Verdict::served;
        } else {
            open.push_back(day);
        }
    }
    return open;
}

bool Verdicts::routes_serve(const Record& record, int day, const base::Deadline& deadline) const {
    const std::vector<double> demands = days_.day(day).demands;
    for (const double effort : {0.01 * full_effort, 0.07 * full_effort, 0.5 * full_effort}) {
        const SearchedDay found =
            router_.route(record.design, demands, effort, deadline, *record.routes);
        if (found.best.score.slack == 0) return true;
        if (found.must_fail || deadline.passed()) break;
    }
    return false;
}

bool Verdicts::settle(Record& record, std::span<const int> days, const Allowance& allowance) const {
    const base::Deadline& deadline = allowance.deadline();
    if (days.empty()) return true;
    if (deadline.passed()) return false;
    const bool routed = router_.routes_can_fail();
    if (routed && !record.routes) {
        const Day busy = days_.day(days_.at_quantile(0.8));
        record.routes = router_.route(record.design, busy.demands, full_effort, deadline).best.plan;
        allowance.charge(router_.seconds(full_effort));
    }
    base::parallel_for(static_cast<int>(days.size()), threads_, [&](int item, int) {
        const int day = days[item];
        if (routed && deadline.passed()) return;
        const bool packs = record.fleet.takes(days_.required_orders(day));
        if (packs && (!routed || routes_serve(record, day, deadline))) {
            record.verdicts[day] = Verdict::served;
        } else if (!packs || !deadline.passed()) {
            record.verdicts[day] = Verdict::failed;
        }
    });
    allowance.charge(static_cast<double>(days.size()) * seconds_per_day(router_));
    return std::ranges::none_of(days,
                                [&](int day) { return record.verdicts[day] == Verdict::open; });
}

int Verdicts::batch_size() const {
    return threads_ * std::max(4, static_cast<int>(batch_seconds / seconds_per_day(router_)));
}

int Verdicts::failures_up_to(Record& record, int count, int most,
                             const Allowance& allowance) const {
    std::vector<int> open = open_days(record, 0, count);
    std::ranges::stable_sort(open, std::greater(),
                             [&](int day) { return days_.outline(day).required; });
    int failures = static_cast<int>(
        std::count(record.verdicts.begin(), record.verdicts.begin() + count, Verdict::failed));
    const bool totals_decide = router_.problem().customer_count() >= many_customers;
    std::span<const int> rest = open;
    for (int run = 0; !rest.empty() && failures <= most;) {
        if (totals_decide && run >= convincing_run) {
            for (const int day : rest) record.verdicts[day] = Verdict::served;
            break;
        }
        const auto batch = rest.first(std::min<std::size_t>(rest.size(), batch_size()));
        rest = rest.subspan(batch.size());
        if (!settle(record, batch, allowance)) return count + 1;
        for (const int day : batch) {
            const bool failed = record.verdicts[day] == Verdict::failed;
            failures += failed ? 1 : 0;
            run = failed ? 0 : run + 1;
        }
    }
    return failures;
}

bool Verdicts::keeps(const model::Design& design, double failing_share,
                     const Allowance& allowance) {
    Record& record = record_of(design);
    const int allowed = static_cast<int>(model::with_tolerance(failing_share * days_.size()));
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
        for (; tally.days < end; ++tally.days) {
            tally.failures += record.verdicts[tally.days] == Verdict::failed ? 1 : 0;
        }
    }
    return tally;
}

bool Verdicts::fails(const model::Design& design, int day) {
    return record_of(design).verdicts[day] == Verdict::failed;
}

}  // namespace depotwise::planning::service
