#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "thesis/study/rows.hpp"

// The comparison that the thesis proposes, as Tables 11 to 14: what each way to protect a plan
// costs, and how many days it saves.
namespace depotwise::study {

/// Tables 11 and 12 have uncertain demand, and 13 and 14 uncertain travel.
constexpr bool is_of_travel(int table) {
    return table >= 13;
}
/// Tables 12 and 14. The other two use the thesis' generator.
constexpr bool is_of_prins_files(int table) {
    return table == 12 || table == 14;
}

inline constexpr std::array prins_files{
    "coord20-5-1.dat",    "coord20-5-1b.dat",    "coord20-5-2.dat", "coord20-5-2b.dat",
    "coord50-5-1.dat",    "coord50-5-1b.dat",    "coord50-5-2.dat", "coord50-5-2b.dat",
    "coord50-5-2BIS.dat", "coord50-5-2bBIS.dat", "coord50-5-3.dat", "coord50-5-3b.dat"};

/// Of the demands on a correlated day.
inline constexpr double day_correlation = 0.5;
/// How much longer a leg may take.
inline constexpr double leg_delay = 0.5;
/// A verdict is much cheaper than short routes, and a share needs more days than a mean.
inline constexpr int judged_per_routed_day = 10;

/// In the order of a Trial's arrays, and as the names of columns start.
inline constexpr std::array<std::string_view, 2> kinds_of_day{"independent", "correlated"};

enum class Knob { rho, gamma, both, service_level };
inline constexpr std::array<std::string_view, 4> knob_names{"rho", "gamma", "both",
                                                            "service_level"};

/// One way to choose a design.
struct Protection {
    Knob knob = Knob::rho;
    std::optional<double> rho;
    /// Of demand, or in a table of travel, of legs. Absent: all.
    std::optional<double> gamma;
    std::optional<double> service_level;
    /// Of the days on which a service level's design is chosen.
    std::optional<double> correlation;
};

/// In the order of a record's trials. The first is no protection.
std::span<const Protection> protections_of(int table);

/// Throws InputError if its file cannot be read.
Instance protection_instance(const Settings& settings, Piece piece);
/// The record may be unsound once `stop` is set.
Record run_protections(const Settings& settings, Piece piece, const std::atomic<bool>* stop);

/// A row for each protection, from the records of one table.
std::vector<Row> protection_rows(std::span<const Record> records);
/// The rows of one table as SVG.
std::string protection_figure(int table, const std::vector<Row>& rows);

}  // namespace depotwise::study
