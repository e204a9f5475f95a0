// The time for each of the thesis' tables of means: 100 instances, 11 budgets and 20 days each.
// Usage: bench_study_tables [THREADS=2]

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "io/names.hpp"
#include "thesis/study/study.hpp"

namespace {

using namespace depotwise;

void time_table(int table, SlackMeasure slack, int threads) {
    const study::Settings settings{.tables = {table}, .slack = slack};
    int proven = 0;
    const double began = base::now();
    const std::clock_t began_on_cpu = std::clock();
    study::run_pieces(settings, study::pieces(settings, 0, settings.instances), threads, {},
                      [&](const study::Record& record) {
                          proven += std::ranges::all_of(record.outcomes, &study::Outcome::proven);
                      });
    fmt::print("{:>5}  {:<10}{:>8.3f}{:>8.3f}{:>8}\n", table, io::name_of(slack),
               base::now() - began,
               static_cast<double>(std::clock() - began_on_cpu) / CLOCKS_PER_SEC, proven);
}

}  // namespace

int main(int count, char** words) try {
    const int threads = count > 1 ? std::stoi(words[1]) : 2;
    fmt::print("table  slack       wall s   CPU s  proven\n");
    for (const int table : {3, 4, 5, 6, 7, 9, 10})
        time_table(table, SlackMeasure::shortfall, threads);
    time_table(5, SlackMeasure::flow, threads);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
}
