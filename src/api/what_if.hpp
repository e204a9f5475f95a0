#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "depotwise/result.hpp"
#include "frontier/first_stage.hpp"

// Forced and proposed sites, and going on from an earlier result.
namespace depotwise::api {

/// The warning of an evaluation on another instance than was solved. `check` cannot then
/// recompute the figures that it names.
inline constexpr std::string_view evaluated_on_changed_instance =
    "the instance differs from the one that was solved, so tightness and expected costs follow "
    "this one, and the plans' own costs the other";

/// The instance with some sites forced open and others barred, whatever it says of them itself.
/// Throws InputError for an unknown id, or one in both lists.
Instance with_sites(Instance instance, const std::vector<std::string>& open,
                    const std::vector<std::string>& closed);

/// An instance with the sites that a run proposed. It is copied only if it lacks one, so it must
/// outlive this. Throws InputError if it lacks a site's customer too.
class WithProposedSites {
public:
    WithProposedSites(const Instance& listed, const std::vector<ProposedSite>& sites);
    const Instance& instance() const { return extended_ ? *extended_ : listed_; }

private:
    const Instance& listed_;
    std::optional<Instance> extended_;
};

/// What `Options::start` holds, in the instance's numbers.
struct Start {
    /// The design to compare with. It may use sites that this run closes, and pass `max_depots`.
    std::optional<model::Design> design;
    /// These need not fit the instance any more.
    std::vector<model::Plan> plans;
};

/// Throws InputError if the start's design is not one of this instance.
Start start_of(const Instance& instance, const Options& options);

/// Like `solve_first_stage`, but never worse than those of the earlier plans that still hold.
frontier::FirstStage solve_from(const std::vector<model::Plan>& earlier,
                                const model::Problem& problem, Method method,
                                const frontier::Request& request);

}  // namespace depotwise::api
