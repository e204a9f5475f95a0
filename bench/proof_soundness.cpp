// Checks branch-and-price against the subsets engine on many random instances.
// Usage: bench_proof_soundness [instances = 10000] [first seed = 1] [most customers = 10]
#include <fmt/core.h>

#include <cstdlib>
#include <ctime>

#include "branch_price/soundness.hpp"

int main(int count, char** arguments) {
    const auto argument = [&](int index, int fallback) {
        return index < count ? std::atoi(arguments[index]) : fallback;
    };
    const int instances = argument(1, 10'000);
    const int first = argument(2, 1);
    int false_claims = 0;
    int unproven = 0;
    for (int seed = first; seed < first + instances; ++seed) {
        const std::clock_t start = std::clock();
        const auto trial = depotwise::test::soundness_trial(seed, argument(3, 10));
        const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
        if (!trial.false_claim.empty()) {
            ++false_claims;
            fmt::print("seed {}: {}\n", seed, trial.false_claim);
        } else if (!trial.proven) {
            ++unproven;
            fmt::print("seed {}: not proven\n", seed);
        }
        if (seconds > 1) fmt::print("seed {}: {:.1f} s\n", seed, seconds);
        std::fflush(stdout);
    }
    fmt::print("{} instances: {} with a false claim, {} not proven, {:.1f} s of CPU\n", instances,
               false_claims, unproven, static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
    return false_claims == 0 ? 0 : 1;
}
