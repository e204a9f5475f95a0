// How often the search finds the exact plans of small fleet instances, rule by rule: those of the
// usual values of rho, and those of the whole frontier. Run it from the repository's root.
// Usage: bench_small_fleet_search [INSTANCES_PER_RULE [SECONDS [ROW [FOLDER_FOR_MISSES]]]]
// ROW is all, reference, mixed or the name of a rule. The mixed row has four times the instances.
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "depotwise/depotwise.hpp"
#include "model/frontier.hpp"
#include "support/random_fleet.hpp"

namespace {

using namespace depotwise;

struct Share {
    int plans = 0;
    int found = 0;

    std::string text() const {
        return fmt::format("{:4} of {:4} ({:5.1f}%)", found, plans,
                           100.0 * found / std::max(plans, 1));
    }
};

bool same_score(const Plan& one, const Plan& other) {
    const model::Score a{one.cost.value_or(0), one.slack.value_or(0)};
    const model::Score b{other.cost.value_or(0), other.slack.value_or(0)};
    return model::covers(a, b) && model::covers(b, a);
}

class SearchBesideExact {
public:
    SearchBesideExact(double seconds, std::filesystem::path misses)
        : seconds_(seconds), misses_(std::move(misses)) {}

    void add(const std::string& name, const Instance& instance) {
        Options options{.method = Method::subsets, .scenarios = 0, .threads = 1};
        Result by_rho;
        try {
            by_rho = solve(instance, options);
        } catch (const InfeasibleError&) {
            return;
        }
        options.whole_frontier = true;
        const Result whole = solve(instance, options);
        const bool has_whole = compare_frontiers(name, instance, whole);
        if ((compare_plans(name, instance, by_rho) && has_whole) || misses_.empty()) return;
        std::filesystem::create_directories(misses_);
        std::ofstream(misses_ / (name + ".json")) << to_json(instance);
    }

    void print_row(std::string_view name) {
        fmt::print("{:14} by rho {}   frontier {}\n", name, by_rho_.text(), whole_.text());
        std::fflush(stdout);
        by_rho_ = whole_ = {};
    }

private:
    Result searched(const Instance& instance, bool whole_frontier) const {
        Options options{.method = Method::search, .scenarios = 0, .threads = 1};
        options.whole_frontier = whole_frontier;
        options.time_limit = seconds_;
        try {
            return solve(instance, options);
        } catch (const NoPlanError&) {
            return {};
        }
    }

    bool compare_plans(const std::string& name, const Instance& instance, const Result& exact) {
        const Result own = searched(instance, false);
        int found = 0;
        for (std::size_t index = 0; index < own.plans.size(); ++index)
            found += same_score(own.plans[index], exact.plans[index]) ? 1 : 0;
        return count(name + " by rho", found, exact.plans.size(), by_rho_);
    }

    bool compare_frontiers(const std::string& name, const Instance& instance, const Result& exact) {
        const Result own = searched(instance, true);
        const auto found = std::ranges::count_if(exact.frontier, [&](const auto& best) {
            return std::ranges::any_of(own.frontier, [&](const auto& point) {
                return model::covers({point.cost, point.slack}, {best.cost, best.slack});
            });
        });
        return count(name + " frontier", static_cast<int>(found), exact.frontier.size(), whole_);
    }

    static bool count(const std::string& what, int found, std::size_t exact, Share& share) {
        const auto plans = static_cast<int>(exact);
        share.plans += plans;
        share.found += found;
        if (found < plans) fmt::print("    {}: {} of {}\n", what, found, plans);
        return found == plans;
    }

    double seconds_;
    std::filesystem::path misses_;
    Share by_rho_;
    Share whole_;
};

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    const int count = argc > 1 ? std::stoi(argv[1]) : 6;
    const std::string_view row = argc > 3 ? argv[3] : "all";
    SearchBesideExact comparison(argc > 2 ? std::stod(argv[2]) : 0.5, argc > 4 ? argv[4] : "");
    if (row == "all" || row == "reference") {
        for (const auto& file : std::filesystem::directory_iterator("tests/data/reference/fleet")) {
            if (file.path().stem().extension() != ".expected") continue;
            const std::string name = file.path().stem().stem();
            comparison.add(name, read(file.path().parent_path() / (name + ".json")));
        }
        comparison.print_row("reference");
    }
    const auto random_row = [&](std::string_view name, int instances, auto... rule) {
        if (row != "all" && row != name) return;
        for (int seed = 1; seed <= instances; ++seed) {
            comparison.add(fmt::format("{}-{}", name, seed),
                           test::fleet_instance(seed, 6 + seed / 2 % 3, 2 + seed % 3, rule...));
        }
        comparison.print_row(name);
    };
    for (const auto& [rule, name] : test::fleet_rules) random_row(name, count, rule);
    random_row("mixed", 4 * count);
}
