#pragma once

#include <cstddef>
#include <vector>

#include "depotwise/instance.hpp"
#include "depotwise/result.hpp"

// Candidate sites for a study that has none yet.
namespace depotwise::location {

/// Sites at the customers that make the distance of their `demands` to the nearest site
/// short: a weighted p-median, found by a heuristic that uses no random numbers. There are fewer
/// than `count` if fewer places have demand. Each bears its customer's id, with a suffix where a
/// depot has that id already. The caller sets their terms.
std::vector<ProposedSite> propose_sites(const Instance& instance,
                                        const std::vector<double>& demands, std::size_t count);

/// Appends the sites to the depots, each with its customer's position and distances. One whose id
/// is among the depots already is passed over. Throws an InputError for an unknown customer.
void add_sites(Instance& instance, const std::vector<ProposedSite>& sites);

}  // namespace depotwise::location
