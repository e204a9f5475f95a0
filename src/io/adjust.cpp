#include "io/adjust.hpp"

#include <fmt/format.h>

#include "depotwise/errors.hpp"
#include "model/fleet.hpp"
#include "model/validate.hpp"

namespace depotwise::io {
namespace {

void keep_first_customers(Instance& instance, std::size_t count) {
    if (count >= instance.customers.size()) return;
    const std::size_t places = instance.depots.size() + instance.customers.size();
    const std::size_t kept = instance.depots.size() + count;
    instance.customers.resize(count);
    for (auto* matrix : {&instance.travel.matrix, &instance.travel.times}) {
        if (matrix->empty()) continue;
        for (std::size_t entry = 0; entry < kept * kept; ++entry) {
            (*matrix)[entry] = (*matrix)[entry / kept * places + entry % kept];
        }
        matrix->resize(kept * kept);
    }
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
        for (auto& customer : instance.customers) {
            customer.deviation = *deviation * customer.demand;
            customer.other_deviations = customer.other_demands;
            for (double& amount : customer.other_deviations) amount *= *deviation;
        }
    }
    return instance;
}

void keep_first_orders(std::vector<Day>& days, const Instance& instance) {
    const std::size_t loads = model::load_count(instance);
    const std::size_t kept = instance.customers.size();
    for (Day& day : days) {
        const std::size_t customers = day.demands.size() / loads;
        if (customers <= kept || day.demands.size() % loads != 0) continue;
        for (std::size_t entry = kept; entry < loads * kept; ++entry)
            day.demands[entry] = day.demands[entry / kept * customers + entry % kept];
        day.demands.resize(loads * kept);
    }
}

}  // namespace depotwise::io
