#pragma once

#include <array>
#include <span>

// The figures printed in L. van der Knaap, Light robust location-routing, MSc thesis, Erasmus
// University Rotterdam, 2018.
namespace depotwise::study {

/// A row of Tables 3 to 7, 9 and 10.
struct PublishedMeans {
    double cost;
    double worsening_pct;
    double slack;
    double tightness;
    double first_stage_seconds;
    double failed_pct;
    double unserved_pct;
    double day_seconds;
};

/// The rows for rho = 0, 0.1, …, 1 of any table but 8.
std::span<const PublishedMeans> published_means(int table);

struct PublishedRun {
    double seconds;
    double gap_pct;
};

/// A row of Table 8. The runs are for rho = 0, 0.5 and 1, each with the thesis' new inequalities
/// and then without them.
struct PublishedBenchmark {
    const char* name;
    const char* file;
    int customers;
    std::array<PublishedRun, 6> runs;
};

std::span<const PublishedBenchmark> published_benchmarks();

}  // namespace depotwise::study
