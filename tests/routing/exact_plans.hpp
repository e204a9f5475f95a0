#pragma once

#include <gtest/gtest.h>

#include "frontier/methods.hpp"

namespace depotwise::test {

/// Counts the exact plans at three budgets, and those that the search equals. It must beat none.
struct ExactPlans {
    int plans = 0;
    int equal = 0;

    void search(const model::Problem& problem) {
        const frontier::Request request{.rhos = {0, 0.5, 1}, .iterations = 25'000};
        const model::Frontier exact = frontier::by_subsets(problem, request).frontier;
        const model::Frontier found = frontier::by_search(problem, request).frontier;
        ASSERT_EQ(found.empty(), exact.empty());
        if (exact.empty()) return;
        for (const auto& plan : found.plans()) EXPECT_FALSE(exact.would_keep(plan.score));
        for (const double rho : request.rhos) {
            const double budget =
                model::budget_for(rho, exact.cheapest().score.cost, exact.safest().score.cost);
            ++plans;
            equal += found.would_keep(exact.within_budget(budget)->score) ? 0 : 1;
        }
    }
};

}  // namespace depotwise::test
