// How often the search finds the exact plans of small instances, over the whole model.
// Usage: bench_small_search [INSTANCES [SECONDS [ITERATIONS]]]
#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "depotwise/depotwise.hpp"
#include "model/frontier.hpp"
#include "support/random_instance.hpp"

namespace {

using namespace depotwise;

struct Tally {
    int plans = 0;
    int equal = 0;
};

void compare(const std::string& name, const Instance& instance, const Options& limits,
             Tally& tally) {
    Result exact;
    try {
        exact = solve(instance, {.method = Method::subsets, .scenarios = 0});
    } catch (const InfeasibleError&) {
        return;
    }
    tally.plans += static_cast<int>(exact.plans.size());
    try {
        const Result found = solve(instance, limits);
        for (std::size_t index = 0; index < exact.plans.size(); ++index) {
            const model::Score best{*exact.plans[index].cost, *exact.plans[index].slack};
            const model::Score own{*found.plans[index].cost, *found.plans[index].slack};
            if (model::covers(own, best) && model::covers(best, own)) {
                ++tally.equal;
            } else {
                fmt::print("{} at rho {}: cost {:.6g} and slack {:.6g} for {:.6g} and {:.6g}\n",
                           name, *exact.plans[index].rho, own.cost, own.slack, best.cost,
                           best.slack);
            }
        }
    } catch (const NoPlanError&) {
        fmt::print("{}: no plan found\n", name);
    }
}

void print_row(const char* name, const Tally& tally) {
    fmt::print("{}: {} of {} plans exact ({:.2f}%)\n", name, tally.equal, tally.plans,
               100.0 * tally.equal / tally.plans);
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    const int count = argc > 1 ? std::stoi(argv[1]) : 100;
    Options limits{.method = Method::search, .scenarios = 0, .threads = 2};
    if (argc > 3) {
        limits.iterations = std::stoll(argv[3]);
    } else {
        limits.time_limit = argc > 2 ? std::stod(argv[2]) : 0.5;
    }
    Tally reference, plain, mixed;
    for (const auto& file : std::filesystem::directory_iterator("tests/data/reference")) {
        const auto& path = file.path();
        if (path.extension() != ".json" || path.stem().has_extension()) continue;
        compare(path.stem(), read(path), limits, reference);
    }
    for (int seed = 1; seed <= count; ++seed) {
        const int customers = 8 + seed / 2 % 6;
        const int depots = 2 + seed / 12 % 4;
        if (seed % 2 == 0) {
            compare(fmt::format("plain {}", seed), test::plain_instance(seed, customers, depots),
                    limits, plain);
        } else {
            compare(fmt::format("mixed {}", seed), test::mixed_instance(seed, customers, depots),
                    limits, mixed);
        }
    }
    print_row("reference instances", reference);
    print_row("random, uncertain demand", plain);
    print_row("random, whole model", mixed);
}
