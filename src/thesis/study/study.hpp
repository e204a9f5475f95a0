#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/options.hpp"

// The thesis' experiments as independent pieces of work. A piece's record depends only on the
// settings and the piece, so pieces may run anywhere and in any order; see `rows.hpp` for the rest.
namespace depotwise::study {

/// The table of benchmark files. The others hold means over random instances.
inline constexpr int benchmark_table = 8;
/// Those have a row for each of rho = 0, 0.1, …, 1.
inline constexpr int rho_steps = 10;
/// The tables after the thesis' last are those of `protection.hpp`.
inline constexpr int last_thesis_table = 10;
inline constexpr int last_table = 14;

struct Settings {
    /// From 3 to 14, rising.
    std::vector<int> tables;
    std::uint64_t seed = 1;
    /// Of each table; Table 8 has at most 15, and Tables 12 and 14 at most 12.
    int instances = 100;
    int scenarios = 20;
    SlackMeasure slack = SlackMeasure::shortfall;
    /// Table 8 ignores these three: it compares fixed methods.
    Method method = Method::automatic;
    Inequalities inequalities = Inequalities::all;
    std::optional<std::int64_t> iterations;
    /// Seconds for one instance, or in Table 8 for one MIP, where 0 skips the MIPs.
    std::optional<double> solve_limit;
    /// The folder that holds the Prins files, for Tables 8, 12 and 14.
    std::filesystem::path prins_folder;
};

/// One instance of one table.
struct Piece {
    int table = 0;
    int index = 0;
    auto operator<=>(const Piece&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The plan for one rho, and how it fared on the days.
struct Outcome {
    double cost = 0;
    double slack = 0;
    double fleet_capacity = 0;
    double depot_capacity = 0;
    double failed_pct = 0;
    double unserved_pct = 0;
    double unserved_of_served_pct = 0;
    /// The plan and all its days are proven optimal.
    bool proven = false;
    /// Days that count neither as failed nor as served.
    double undecided_pct = 0;
    bool operator==(const Outcome&) const = default;
};

/// One MIP of Table 8.
struct MipRun {
    double seconds = 0;
    bool found = false;
    double objective = 0;
    double gap_pct = 100;
    bool operator==(const MipRun&) const = default;
};

/// The design of one protection, and how it fared on independent and on correlated days.
struct Trial {
    /// Of its depots, fleet and planned routes.
    double planned_cost = 0;
    /// With new routes each day.
    double expected_cost = 0;
    /// Of the solve that gave it.
    double seconds = 0;
    bool proven = false;
    /// Days on which the planned routes are overloaded or late.
    std::array<double, 2> broken_pct{};
    std::array<double, 2> failed_pct{};
    std::array<double, 2> undecided_pct{};
    bool operator==(const Trial&) const = default;
};

struct Record {
    Piece piece;
    int redrawn = 0;
    /// Nominal, of the expected customers.
    double demand = 0;
    double first_stage_seconds = 0;
    double second_stage_seconds = 0;
    /// By rho. In Table 8 they are branch-and-price's, for rho = 0, 0.5 and 1.
    std::vector<Outcome> outcomes;
    /// Empty, or in the order of `PublishedBenchmark::runs`.
    std::vector<MipRun> mip_runs;
    /// In place of `outcomes`, after the thesis' last table.
    std::vector<Trial> trials;
    bool operator==(const Record&) const = default;
};

/// Throws InputError for settings that describe no study. It reads no file.
void validate(const Settings& settings);

int instance_count(const Settings& settings, int table);

/// The pieces of each table whose index lies in [first, end).
std::vector<Piece> pieces(const Settings& settings, int first, int end);

/// Does one piece on the calling thread. Nothing if `stop` is set before it ends.
std::optional<Record> run_piece(const Settings& settings, Piece piece,
                                const std::atomic<bool>* stop = nullptr);

/// Does pieces in parallel until the deadline, and hands each record to `take`, one at a time.
void run_pieces(const Settings& settings, const std::vector<Piece>& work, int threads,
                const base::Deadline& deadline, const std::function<void(Record)>& take);

}  // namespace depotwise::study
