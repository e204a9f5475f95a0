// Checks branch-and-price and the Lagrangian bounds against the exact engines on many random
// instances, on all cores.
// Usage: bench_proof_soundness [instances = 10000] [first seed = 1] [most customers = 10]
#include <fmt/format.h>

#include <atomic>
#include <cstdlib>
#include <ctime>

#include "base/parallel.hpp"
#include "bounds/soundness.hpp"
#include "branch_price/soundness.hpp"

int main(int count, char** arguments) {
    using namespace depotwise;
    const auto argument = [&](int index, int fallback) {
        return index < count ? std::atoi(arguments[index]) : fallback;
    };
    const int instances = argument(1, 10'000);
    std::atomic<int> false_claims = 0;
    std::atomic<int> unproven = 0;
    const double start = base::now();
    base::parallel_for(instances, base::available_cores(), [&](int item, int) {
        const int seed = argument(2, 1) + item;
        const double begin = base::now();
        auto trial = test::soundness_trial(seed, argument(3, 10));
        trial.false_claim += test::base_bound_trial(seed, argument(3, 10)).false_claim;
        trial.false_claim += test::fleet_bound_trial(seed).false_claim;
        const double seconds = base::now() - begin;
        if (!trial.false_claim.empty()) {
            ++false_claims;
            fmt::print("seed {}: {}\n", seed, trial.false_claim);
        } else if (!trial.proven) {
            ++unproven;
            fmt::print("seed {}: not proven\n", seed);
        }
        if (seconds > 2) fmt::print("seed {}: {:.1f} s\n", seed, seconds);
        std::fflush(stdout);
    });
    fmt::print(
        "{} instances: {} with a false claim, {} not proven, in {:.1f} s ({:.1f} s of CPU)\n",
        instances, false_claims.load(), unproven.load(), base::now() - start,
        static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
    return false_claims == 0 ? 0 : 1;
}
