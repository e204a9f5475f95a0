#pragma once

#include <compare>
#include <optional>
#include <span>
#include <vector>

#include "service_level/designs.hpp"

namespace depotwise::service_level {

/// Takes `fewer` vehicles from one entry of a design, and gives `more` to another.
struct FleetChange {
    int from = 0;
    int fewer = 0;
    int to = 0;
    int more = 0;
    auto operator<=>(const FleetChange&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The ways to change a design with several types, within the instance's limits on designs.
class FleetMoves {
public:
    explicit FleetMoves(const model::Problem& problem) : problem_(problem) {}

    std::vector<int> open_sites(const model::Design& design) const;
    /// Every site with every type, each as if no other had any vehicles.
    model::Design fullest() const;
    /// Whether it keeps the counts, `max_vehicles` and `max_depots`, and opens the forced sites.
    bool allows(const model::Design& design) const;
    /// With the forced sites, and without depots that can do nothing.
    model::Design tidied(model::Design design) const;
    model::Design opened(model::Design design, int site) const;

    /// With up to `count` more vehicles, in proportion to those that it has.
    model::Design padded(model::Design design, int count) const;
    /// With the `bought` vehicles, in place of some that are not `driving` where room is short.
    model::Design with_bought(model::Design design, const model::Design& bought,
                              const model::Design& driving) const;
    /// The design's vehicles at another set of depots. A new depot takes those of a closed one, or
    /// else its share of the others'.
    model::Design moved_to(const model::Design& design, model::Design set) const;

    /// A vehicle more, fewer, moved or exchanged for one or two of another type.
    std::vector<FleetChange> changes_of(const model::Design& design) const;
    /// Nothing if the instance does not allow the result.
    std::optional<model::Design> changed(model::Design design, const FleetChange& change) const;

    /// Every allowed set of depots; none where they are too many to try all.
    std::vector<model::Design> all_depot_sets() const;
    /// The allowed sets with a depot added, dropped or swapped.
    std::vector<model::Design> depot_sets_around(const model::Design& design) const;
    /// The closed sites that may be opened, the nearest to these customers first.
    std::vector<int> sites_near(const model::Design& design, std::span<const int> customers) const;

private:
    bool usable(int site) const;

    const model::Problem& problem_;
};

}  // namespace depotwise::service_level
