#pragma once

#include <map>
#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "service_level/confirmation.hpp"

namespace depotwise::service_level {

inline constexpr const char* start_name = "start";
inline constexpr const char* tie_name = "tie";

/// A design to compare the recommended one with.
struct Rival {
    std::string name;
    model::Design design;
};

/// The one count of a design's failures that a result shows, wherever it names the design.
struct Standing {
    Tally tally;
    bool on_confirming_days = false;
};
using Standings = std::map<model::Design, Standing>;

/// Gives the designs a first look, in turn, while the allowance lasts.
void know(const Workshop& shop, const std::vector<model::Design>& designs,
          const Allowance& allowance);
/// What a known design costs a day: the chosen one's cost, and their difference on the same days.
double expected_cost_of(const Workshop& shop, const model::Design& design,
                        const model::Design& chosen, double chosen_cost);
/// A known design beside the chosen one, whose evaluation is given.
Alternative alternative_of(const Workshop& shop, const Rival& rival, const model::Design& chosen,
                           const Evaluation& evaluation, const Tally& tally);

/// Measures a confirmed design and its rivals.
struct Appraisal {
    /// Its days are all those of a record, or else the confirming days.
    const Workshop& shop;
    Verdicts& confirming;
    bool recorded = false;
    std::uint64_t seed = 1;
    /// Under the fleet model, days start from its routes.
    RouteBook* book = nullptr;

    model::Plan start_for(const model::Design& design, const Allowance& allowance) const;

    /// Judges the rivals and the designs of `standings` on the confirming days. A design keeps its
    /// standing only where time allows for fewer days than that already has.
    void update(Standings& standings, const Confirmed& chosen, const std::vector<Rival>& rivals,
                const Allowance& allowance) const;

    /// Fills in the depots, routes, example days, assignments, costs and shares. It gives at least
    /// rough figures however little time is left.
    Recommendation of(const Confirmed& chosen, const Allowance& allowance) const;

    /// Routes the rivals on the days of the chosen design, on one however little time is left.
    void price(const model::Design& chosen, const std::vector<Rival>& rivals,
               const Allowance& allowance) const;
    /// The same for the designs of the result's plans, but only while there is time.
    void price_shown(const model::Design& chosen, const std::vector<model::Design>& shown,
                     const Allowance& allowance) const;
    std::vector<Alternative> alternatives(const model::Design& chosen, const Evaluation& evaluation,
                                          const std::vector<Rival>& rivals,
                                          const Standings& standings) const;
};

}  // namespace depotwise::service_level
