// Prints the cheapest, a middling and the safest plan of an instance.
#include <cstdio>
#include <depotwise/depotwise.hpp>

int main(int count, char** words) {
    if (count != 2) {
        std::fputs("usage: frontier INSTANCE\n", stderr);
        return 2;
    }
    try {
        const depotwise::Instance instance = depotwise::read(words[1]);
        depotwise::Options options;
        options.rho = {0, 0.5, 1};
        options.time_limit = 10;
        for (const depotwise::Plan& plan : depotwise::solve(instance, options).plans) {
            std::printf("cost %.2f, slack %.2f:", plan.cost.value_or(0), plan.slack.value_or(0));
            for (const auto& depot : plan.depots) {
                std::printf(" %s (%d vehicles)", depot.id.c_str(), depot.vehicles);
            }
            std::puts("");
        }
    } catch (const depotwise::Error& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
}
