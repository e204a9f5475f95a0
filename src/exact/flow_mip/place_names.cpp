#include "exact/flow_mip/place_names.hpp"

#include <unordered_map>

namespace depotwise::flow_mip {
namespace {

/// Three labels and a row's own name then stay within the 100 characters that CBC reads.
constexpr std::size_t longest_stem = 16;

std::string stem_of(const std::string& id) {
    std::string stem;
    for (const char c : id) {
        const bool plain =
            (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        if (plain && stem.size() < longest_stem) stem += c;
    }
    return stem;
}

}  // namespace

Labels numbered_labels(int depots, int customers) {
    Labels labels;
    for (int number = 1; number <= depots; ++number) labels.push_back("D" + std::to_string(number));
    for (int number = 1; number <= customers; ++number) {
        labels.push_back("C" + std::to_string(number));
    }
    return labels;
}

Labels labels_from_ids(const Instance& instance) {
    std::vector<std::string> ids;
    for (const auto& depot : instance.depots) ids.push_back(depot.id);
    for (const auto& customer : instance.customers) ids.push_back(customer.id);
    std::unordered_map<std::string, int> uses;
    for (const auto& id : ids) ++uses[id];

    Labels labels = numbered_labels(static_cast<int>(instance.depots.size()),
                                    static_cast<int>(instance.customers.size()));
    for (std::size_t place = 0; place < ids.size(); ++place) {
        const std::string stem = stem_of(ids[place]);
        const bool fit = !stem.empty() && stem == ids[place] && uses[stem] == 1;
        labels[place] = fit ? stem : stem + "." + labels[place];
    }
    return labels;
}

}  // namespace depotwise::flow_mip
