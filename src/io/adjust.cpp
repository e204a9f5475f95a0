#include "io/adjust.hpp"

#include <fmt/core.h>

#include "depotwise/errors.hpp"
#include "model/validate.hpp"

namespace depotwise::io {
namespace {

void keep_first_customers(Instance& instance, std::size_t count) {
    if (count >= instance.customers.size()) return;
    const std::size_t places = instance.depots.size() + instance.customers.size();
    const std::size_t kept = instance.depots.size() + count;
    instance.customers.resize(count);
    auto& matrix = instance.travel.matrix;
    if (matrix.empty()) return;
    for (std::size_t entry = 0; entry < kept * kept; ++entry) {
        matrix[entry] = matrix[entry / kept * places + entry % kept];
    }
    matrix.resize(kept * kept);
}

}  // namespace

Instance adjusted(Instance instance, std::optional<int> first, std::optional<double> deviation) {
    if (first) {
        if (*first < 0) throw InputError(fmt::format("first is {}; give 0 or more", *first));
        model::validate(instance);
        keep_first_customers(instance, *first);
    }
    if (deviation) {
        if (!(*deviation >= 0)) {
            throw InputError(fmt::format("deviation is {}; give 0 or more", *deviation));
        }
        for (auto& customer : instance.customers) customer.deviation = *deviation * customer.demand;
    }
    return instance;
}

}  // namespace depotwise::io
