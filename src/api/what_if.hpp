#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontier/first_stage.hpp"

// Forced sites, and going on from an earlier result.
namespace depotwise::api {

/// The instance with some sites forced open and others barred, whatever it says of them itself.
/// Throws InputError for an unknown id, or one in both lists.
Instance with_sites(Instance instance, const std::vector<std::string>& open,
                    const std::vector<std::string>& closed);

/// What `Options::start` holds, in the instance's numbers.
struct Start {
    /// The design to compare with. It may use sites that this run closes.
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
