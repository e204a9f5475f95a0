// The time and memory of a recommendation with the default limits.
// Usage: bench_service_speed [customers = 200] [sites = 10] [correlation in % = 0]
#include <fmt/format.h>
#include <sys/resource.h>

#include <cstdlib>

#include "depotwise/depotwise.hpp"
#include "thesis/study/generator.hpp"

int main(int count, char** arguments) {  // NOLINT(bugprone-exception-escape)
    using namespace depotwise;
    const auto argument = [&](int index, int fallback) {
        return index < count ? std::atoi(arguments[index]) : fallback;
    };
    study::Recipe recipe{.customers = argument(1, 200), .sites = argument(2, 10)};
    recipe.capacity_scale = study::capacity_scale_for(recipe.customers, recipe.sites);
    const Instance instance = study::generate(recipe, 1).instance;
    const Result result =
        solve(instance, {.correlation = argument(3, 0) / 100.0, .service_level = 95});
    const Recommendation& advice = result.recommendation.value();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("{}\n\n{}: {:.1f} s, {} MB, {} designs routed, {} confirming days\n", advice.summary,
               instance.name, result.statistics.seconds, usage.ru_maxrss / 1024,
               advice.designs_compared, advice.confirming_days);
    return advice.reached ? 0 : 1;
}
