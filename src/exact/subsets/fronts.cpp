#include "exact/subsets/fronts.hpp"

namespace depotwise::subsets {

using model::infinity;

Fronts::Fronts(int customers)
    : labels_(only(customers)),
      ideals_(only(customers), {infinity, infinity, infinity}),
      least_costs_(only(customers), infinity) {}

std::vector<double> Fronts::least_priced(double price) const {
    std::vector<double> least(labels_.size(), infinity);
    for (Set set = 0; set < set_count(); ++set) {
        for (const Label& label : labels_[set]) {
            least[set] = std::min(least[set], label.tally.cost + price * label.tally.slack);
        }
    }
    return least;
}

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
