#include "service_level/confirmation.hpp"

#include "recourse/intervals.hpp"

namespace depotwise::service_level {
namespace {

/// The share of days by which a design may trail the fullest and still count as its equal.
constexpr double as_good_as_fullest = 0.002;
constexpr double first_enlargement = 0.005;
constexpr int most_enlargements = 16;

}  // namespace

bool confirms(const Tally& tally, double failing_share) {
    return tally.failures <= recourse::most_hits_to_confirm(failing_share, tally.days);
}

Confirmed confirm(const std::vector<model::Design>& ladder, double failing_share, int days,
                  Designer& designer, Verdicts& verdicts, const Allowance& allowance) {
    // The first test may be cut short by the clock, and then sets the days for all others.
    Confirmed best{ladder.back(), verdicts.tally(ladder.back(), days, allowance.share(0.6))};
    days = best.tally.days;
    const auto tested = [&](const model::Design& design) {
        return Confirmed{design, verdicts.tally(design, days, allowance)};
    };
    int allowed = recourse::most_hits_to_confirm(failing_share, days);
    if (best.tally.failures > allowed) {
        const Tally fullest = tested(designer.fullest()).tally;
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
        design = designer.enlarged(design, share, allowance);
        share *= 1.5;
        Confirmed safer = tested(design);
        if (safer.tally.days < days) break;
        if (safer.tally.failures < best.tally.failures) best = std::move(safer);
    }
    return best;
}

}  // namespace depotwise::service_level
