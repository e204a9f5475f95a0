#include "engines/subsets/fronts.hpp"

namespace depotwise::subsets {

using model::infinity;

Fronts::Fronts(int customers)
    : labels_(only(customers)),
      ideals_(only(customers), {infinity, infinity, infinity}),
      least_costs_(only(customers), infinity) {}

void Fronts::index(Set first, const std::vector<Label>& store,
                   const std::vector<std::size_t>& ends) {
    std::size_t begin = 0;
    Set set = first;
    for (const std::size_t end : ends) {
        labels_[set] = std::span(store).subspan(begin, end - begin);
        Tally& ideal = ideals_[set];
        for (const Label& label : labels_[set]) {
            ideal = {std::min(ideal.cost, label.tally.cost),
                     std::min(ideal.slack, label.tally.slack),
                     std::min(ideal.inner_slack, label.tally.inner_slack)};
        }
        least_costs_[set++] = ideal.cost;
        begin = end;
    }
}

}  // namespace depotwise::subsets
