#include "service_level/confirmation.hpp"

#include <algorithm>
#include <cmath>

#include "recourse/intervals.hpp"

namespace depotwise::service_level {
namespace {

/// The share of days by which a design may trail the fullest and still count as its equal.
constexpr double as_good_as_fullest = 0.002;
constexpr double first_enlargement = 0.005;
constexpr int most_enlargements = 16;
constexpr int most_added_rungs = 10;

/// A design that holds this one, and is larger by about this share.
model::Design enlarged(const model::Design& design, double share, const Moves& moves) {
    const int vehicles = static_cast<int>(std::ceil(share * std::max(1, vehicles_of(design))));
    model::Design larger = moves.with_more_vehicles(design, vehicles);
    const double amount = moves.deliverable(design);
    // Another depot is a large step, so vehicles alone are tried first.
    if (share <= 2 * first_enlargement && larger != design) return larger;
    return moves.allowed(moves.able_to_deliver(larger, amount * (1 + share)));
}

}  // namespace

void extend_ladder(std::vector<model::Design>& ladder, const std::vector<model::Design>& known,
                   double most, const Moves& moves, const DesignEstimate& estimate,
                   const Allowance& allowance) {
    double share = 2 * first_enlargement;
    for (int rung = 0; rung < most_added_rungs && moves.deliverable(ladder.back()) < most; ++rung) {
        const double amount = std::min(most, moves.deliverable(ladder.back()) * (1 + share));
        share *= 1.5;
        model::Design best = moves.allowed(moves.able_to_deliver(ladder.back(), amount));
        double least = estimate.cost(best, allowance);
        for (const auto& other : known) {
            if (allowance.deadline().passed()) break;
            model::Design grown = moves.allowed(moves.able_to_deliver(other, amount));
            const double cost = estimate.cost(grown, allowance);
            if (cost >= least || vehicles_of(grown) < vehicles_of(ladder.back())) continue;
            best = std::move(grown);
            least = cost;
        }
        if (best == ladder.back()) return;
        ladder.push_back(std::move(best));
    }
}

bool confirms(const Tally& tally, double failing_share) {
    return tally.failures <= recourse::most_hits_to_confirm(failing_share, tally.days);
}

Confirmed confirm(const std::vector<model::Design>& ladder, double failing_share, int days,
                  const Moves& moves, Verdicts& verdicts, const Allowance& allowance) {
    // The first test may be cut short by the clock, and then sets the days for all others.
    Confirmed best{ladder.back(), verdicts.tally(ladder.back(), days, allowance.share(0.6))};
    days = best.tally.days;
    const auto tested = [&](const model::Design& design) {
        return Confirmed{design, verdicts.tally(design, days, allowance)};
    };
    int allowed = recourse::most_hits_to_confirm(failing_share, days);
    if (best.tally.failures > allowed) {
        const Tally fullest = tested(moves.fullest()).tally;
        if (fullest.days < days) return best;
        if (fullest.failures > allowed) {
            allowed = fullest.failures + static_cast<int>(as_good_as_fullest * days);
        }
    }
    if (best.tally.failures <= allowed) {
        for (auto rung = ladder.rbegin() + 1; rung != ladder.rend(); ++rung) {
            Confirmed cheaper = tested(*rung);
            if (cheaper.tally.days < days || cheaper.tally.failures > allowed) break;
            best = std::move(cheaper);
        }
        return best;
    }
    model::Design design = best.design;
    double share = first_enlargement;
    for (int step = 0; step < most_enlargements && best.tally.failures > allowed; ++step) {
        design = enlarged(design, share, moves);
        share *= 1.5;
        Confirmed safer = tested(design);
        if (safer.tally.days < days) break;
        if (safer.tally.failures < best.tally.failures) best = std::move(safer);
    }
    return best;
}

}  // namespace depotwise::service_level
