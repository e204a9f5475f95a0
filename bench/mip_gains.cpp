// What the valid inequalities and the warm start gain on (P1LR), over base instances at
// rho = 0.25, 0.5 and 0.75. The start is the optimum at the rho before, as in Algorithm 1.
// Usage: bench_mip_gains [CUSTOMERS=8] [INSTANCES=3]

#include <fmt/format.h>

#include <ctime>

#include "exact/flow_mip/answer.hpp"
#include "frontier/first_stage.hpp"
#include "io/names.hpp"
#include "model/slack_measure.hpp"
#include "thesis/study/generator.hpp"

namespace {

using namespace depotwise;

struct MipVariant {
    Inequalities inequalities;
    bool warm;
    double seconds = 0;
    std::int64_t nodes = 0;
    int wrong = 0;
};

void measure_variants(const model::Problem& problem, std::vector<MipVariant>& variants) {
    const model::Frontier known = frontier::solve_first_stage(problem, Method::subsets,
                                                              {.rhos = {0, 0.25, 0.5, 0.75, 1},
                                                               .measure = SlackMeasure::flow})
                                      .frontier;
    const auto budget = [&](double rho) {
        return model::budget_for(rho, known.cheapest().score.cost, known.safest().score.cost);
    };
    const auto score = [&](const model::Plan& plan) {
        return model::score_under(SlackMeasure::flow, problem, plan);
    };
    for (const double rho : {0.25, 0.5, 0.75}) {
        for (auto& variant : variants) {
            flow_mip::Effort effort;
            if (variant.warm) effort.start = known.within_budget(budget(rho - 0.25))->plan;
            const std::clock_t began = std::clock();
            const flow_mip::Answer answer = flow_mip::answer(problem,
                                                             {.goal = flow_mip::Goal::least_slack,
                                                              .budget = budget(rho),
                                                              .inequalities = variant.inequalities},
                                                             score, effort);
            variant.seconds += static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
            variant.nodes += answer.nodes;
            variant.wrong +=
                !model::nearly_equal(answer.bound, known.within_budget(budget(rho))->score.slack);
        }
    }
}

}  // namespace

int main(int count, char** words) try {
    const int customers = count > 1 ? std::stoi(words[1]) : 8;
    const int instances = count > 2 ? std::stoi(words[2]) : 3;
    std::vector<MipVariant> variants = {{Inequalities::none, true},
                                        {Inequalities::known, true},
                                        {Inequalities::all, true},
                                        {Inequalities::all, false}};
    for (int number = 0; number < instances; ++number) {
        const Instance instance = study::generate({.customers = customers}, 1, number).instance;
        measure_variants(model::first_stage_problem(instance), variants);
    }
    fmt::print("{} solves of {} customers\ninequalities  start  CPU seconds    nodes  wrong\n",
               3 * instances, customers);
    for (const auto& variant : variants) {
        fmt::print("{:<14}{:<7}{:>11.2f}{:>9}{:>7}\n", io::name_of(variant.inequalities),
                   variant.warm ? "warm" : "cold", variant.seconds, variant.nodes, variant.wrong);
    }
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
}
