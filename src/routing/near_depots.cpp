#include "routing/near_depots.hpp"

namespace depotwise::routing {

void NearDepots::reset(const Solution& solution) {
    key_ = solution.depot_key();
    std::vector<int> depots = solution.open_depots();
    std::erase_if(depots, [&](int site) { return scaled_.sites[site].max_vehicles == 0; });
    cheapest_vehicle_ = dearest_choice;
    for (const int site : depots)
        cheapest_vehicle_ = std::min(cheapest_vehicle_, scaled_.sites[site].vehicle_cost);
    width_ = std::min(tuning.neighbourhood.most_depots_near, depots.size());
    index_.emplace(*scaled_.problem.travel, std::move(depots));
    // NOLINTNEXTLINE(modernize-avoid-c-arrays)
    rows_ = std::make_unique_for_overwrite<int[]>(scaled_.orders.size() * width_ + 1);
    least_cost_alone_.assign(scaled_.orders.size(), -1);
}

void NearDepots::look_up(int place) {
    index_->nearest(place, row(place));
    const Network& network = scaled_.network;
    const int site = width_ > 0 ? row(place).front() : place;
    least_cost_alone_[place] = static_cast<float>(
        cheapest_vehicle_ + 2 * std::min(network.arc(site, place), network.arc(place, site)));
}

}  // namespace depotwise::routing
