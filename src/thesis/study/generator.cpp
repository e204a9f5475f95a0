#include "thesis/study/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "depotwise/errors.hpp"
#include "model/tolerance.hpp"
#include "model/validate.hpp"

namespace depotwise::study {
namespace {

constexpr int most_draws = 10'000;

// Two decimals keep the files readable, and are far below a study's sampling error.
double in_hundredths(double value) {
    return std::round(value * 100) / 100;
}

Position draw_position(base::Random& random) {
    return {in_hundredths(random.between(0, 100)), in_hundredths(random.between(0, 100))};
}

Instance draw_instance(const Recipe& recipe, base::Random& random) {
    Instance instance;
    instance.vehicle.capacity = recipe.vehicle_capacity;
    instance.vehicle.cost = recipe.vehicle_cost_factor * recipe.vehicle_capacity;
    for (int number = 1; number <= recipe.sites; ++number) {
        Depot depot{fmt::format("D{}", number), draw_position(random)};
        const double capacity = in_hundredths(recipe.capacity_scale * random.between(100, 400));
        depot.capacity = capacity;
        depot.opening_cost = in_hundredths(recipe.opening_cost_factor * capacity);
        instance.depots.push_back(std::move(depot));
    }
    for (int number = 1; number <= recipe.customers; ++number) {
        Customer customer{fmt::format("C{}", number), draw_position(random)};
        customer.demand = in_hundredths(random.between(recipe.least_demand, recipe.most_demand));
        customer.deviation = recipe.deviation * customer.demand;
        customer.probability = recipe.probability;
        if (recipe.probability) customer.expected = random.chance(*recipe.probability);
        instance.customers.push_back(std::move(customer));
    }
    return instance;
}

bool worth_keeping(const Instance& instance) {
    double capacity = 0;
    for (const auto& depot : instance.depots) capacity += depot.capacity.value_or(model::infinity);
    double worst = 0;
    bool any_expected = instance.customers.empty();
    for (const auto& customer : instance.customers) {
        worst += customer.demand + customer.deviation;
        any_expected |= customer.expected;
    }
    return any_expected && model::fits(worst, capacity);
}

}  // namespace

Generated generate(const Recipe& recipe, std::uint64_t seed, std::uint64_t number) {
    // Inverted, because days and searches number their streams of the same seed from zero.
    base::Random random(seed, ~number);
    for (int redrawn = 0; redrawn < most_draws; ++redrawn) {
        Instance instance = draw_instance(recipe, random);
        model::validate(instance);
        if (!worth_keeping(instance)) continue;
        instance.name = fmt::format("random-{}-{}-{}", recipe.customers, recipe.sites, seed);
        if (number > 0) instance.name += fmt::format("-{}", number);
        return {std::move(instance), redrawn};
    }
    throw InputError(fmt::format(
        "none of {} random instances had both an expected customer and depots that hold the worst "
        "case; ask for more sites, less deviation or a higher probability",
        most_draws));
}

double capacity_scale_for(int customers, int sites) {
    const Recipe thesis;
    return std::max(1.0, 1.0 * customers / sites * thesis.sites / thesis.customers);
}

}  // namespace depotwise::study
