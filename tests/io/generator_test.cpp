#include "thesis/study/generator.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "depotwise/errors.hpp"

namespace depotwise::study {
namespace {

TEST(Generator, DrawsTheBaseValues) {
    double demand = 0;
    for (int number = 0; number < 300; ++number) {
        const Instance instance = generate({}, 1, number).instance;
        EXPECT_EQ(instance.vehicle, (Vehicle{70, 140}));
        ASSERT_EQ(instance.depots.size(), 3U);
        for (const auto& depot : instance.depots) {
            EXPECT_NEAR(depot.capacity.value_or(0), 250, 150);
            EXPECT_NEAR(depot.opening_cost, 5 * depot.capacity.value_or(0), 1e-9);
        }
        for (const auto& customer : instance.customers) {
            EXPECT_NEAR(customer.demand, 20, 10);
            EXPECT_EQ(customer.deviation, customer.demand / 2);
            demand += customer.demand;
        }
    }
    EXPECT_NEAR(demand / 3000, 20, 0.5);
}

TEST(Generator, RedrawsWhatCannotHoldTheWorstCaseOrExpectsNobody) {
    const Recipe recipe{.sites = 1, .least_demand = 20, .most_demand = 20, .probability = 0.1};
    int redrawn = 0;
    for (int number = 0; number < 50; ++number) {
        const Generated drawn = generate(recipe, 2, number);
        EXPECT_GE(drawn.instance.depots[0].capacity, 300);
        EXPECT_TRUE(std::ranges::any_of(drawn.instance.customers, &Customer::expected));
        EXPECT_EQ(drawn.instance.customers[0].probability, 0.1);
        redrawn += drawn.redrawn;
    }
    EXPECT_GT(redrawn, 50);
    EXPECT_THROW(generate({.probability = 0}, 1), InputError);
}

TEST(Generator, CapacitiesGrowWithTheCustomers) {
    EXPECT_EQ(capacity_scale_for(10, 3), 1);
    EXPECT_EQ(capacity_scale_for(1000, 6), 50);
}

}  // namespace
}  // namespace depotwise::study
