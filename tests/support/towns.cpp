#include "support/towns.hpp"

#include "base/random.hpp"

namespace depotwise::test {

Instance towns(int seed, int customers, int sites, double rent, std::optional<double> capacity) {
    base::Random random(seed);
    const auto anywhere = [&] { return Position{random.between(0, 100), random.between(0, 100)}; };
    std::vector<Position> centres(6);
    for (auto& centre : centres) centre = anywhere();
    Instance instance{.name = "towns", .vehicle = {.capacity = 150, .cost = 10}};
    for (int number = 0; number < customers; ++number) {
        const Position centre = centres[random.below(static_cast<int>(centres.size()))];
        Customer& customer = instance.customers.emplace_back();
        customer.id = "C" + std::to_string(number);
        customer.position = {centre.x + 5 * random.normal(), centre.y + 5 * random.normal()};
        customer.demand = 10 + random.below(11);
        customer.deviation = 0.3 * customer.demand;
    }
    for (int number = 0; number < sites; ++number) {
        Depot& depot = instance.depots.emplace_back();
        depot.id = "D" + std::to_string(number);
        depot.position = anywhere();
        depot.opening_cost = rent * random.between(0.8, 1.2);
        if (capacity) depot.capacity = std::round(*capacity * random.between(0.8, 1.2));
    }
    return instance;
}

}  // namespace depotwise::test
