#include "location/greenfield.hpp"

#include <fmt/format.h>

#include <numeric>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "depotwise/errors.hpp"
#include "location/demand_space.hpp"
#include "location/medians.hpp"

namespace depotwise::location {
namespace {

std::unordered_set<std::string> depot_ids(const Instance& instance) {
    std::unordered_set<std::string> ids;
    for (const auto& depot : instance.depots) ids.insert(depot.id);
    return ids;
}

/// The distances among `places`, in which one place may stand twice.
std::vector<double> matrix_among(const std::vector<double>& matrix, std::size_t size,
                                 const std::vector<std::size_t>& places) {
    std::vector<double> entries;
    entries.reserve(places.size() * places.size());
    for (const auto from : places) {
        for (const auto to : places) entries.push_back(from == to ? 0 : matrix[from * size + to]);
    }
    return entries;
}

}  // namespace

std::vector<ProposedSite> propose_sites(const Instance& instance,
                                        const std::vector<double>& demands, std::size_t count) {
    const auto listed = depot_ids(instance);
    // A name with a suffix must not be that of another place either.
    auto taken = listed;
    for (const auto& customer : instance.customers) taken.insert(customer.id);
    std::vector<ProposedSite> sites;
    for (const int centre : find_medians(*demand_space(instance, demands), count)) {
        const auto& name = instance.customers[centre].id;
        auto id = name;
        if (listed.contains(id)) {
            id = name + " (new)";
            for (int number = 2; !taken.insert(id).second; ++number)
                id = fmt::format("{} (new {})", name, number);
        }
        sites.push_back({.id = id, .customer = name});
    }
    return sites;
}

void add_sites(Instance& instance, const std::vector<ProposedSite>& sites) {
    if (sites.empty()) return;
    const std::size_t listed = instance.depots.size();
    std::unordered_map<std::string_view, std::size_t> customers;
    for (std::size_t index = 0; index < instance.customers.size(); ++index) {
        customers.emplace(instance.customers[index].id, index);
    }
    std::vector<std::size_t> places(listed + instance.customers.size());
    std::iota(places.begin(), places.end(), 0);
    auto ids = depot_ids(instance);
    std::vector<std::size_t> added;
    for (const auto& site : sites) {
        if (!ids.insert(site.id).second) continue;
        const auto customer = customers.find(site.customer);
        if (customer == customers.end()) {
            throw InputError(fmt::format(
                R"(the proposed site "{}" lies at the customer "{}", which the instance lacks; give the instance that was solved)",
                site.id, site.customer));
        }
        added.push_back(listed + customer->second);
        instance.depots.push_back({.id = site.id,
                                   .position = instance.customers[customer->second].position,
                                   .opening_cost = site.opening_cost,
                                   .capacity = site.capacity});
    }
    const std::size_t size = places.size();
    places.insert(places.begin() + static_cast<std::ptrdiff_t>(listed), added.begin(), added.end());
    for (auto* matrix : {&instance.travel.matrix, &instance.travel.times}) {
        if (!matrix->empty()) *matrix = matrix_among(*matrix, size, places);
    }
}

}  // namespace depotwise::location
