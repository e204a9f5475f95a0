#pragma once

#include "io/plausibility/findings.hpp"

// Each check adds its warnings. Those that return a bool return false if they gave one.
namespace depotwise::io {

/// Latitude and longitude swapped for all customers, or most of them at sea.
bool check_orientation(Findings& findings);
/// Degrees given as x and y.
bool check_for_degrees(Findings& findings);
/// Single places that are at 0, 0, swapped, far from the rest or at sea.
void check_strays(Findings& findings);

// These need a matrix.
void check_zero_distances(Findings& findings);
/// Numbers such as 99999 that stand for no road, and places that have none at all.
void check_missing_roads(Findings& findings);
/// Metres or miles, judged by the straight lines between degrees.
void check_distance_unit(Findings& findings);
/// Places whose distances are far shorter or longer than the others', for their straight lines.
void check_distances_of_each_place(Findings& findings);
/// Whether the matrix agrees far better with the degrees once these are swapped.
bool distances_suggest_swap(const Findings& findings);

/// Of each type, or of the matrix of times.
bool check_speeds(Findings& findings);
void check_windows(Findings& findings);
/// Zeros and stand-ins in the matrix of times.
void check_single_times(Findings& findings);
void check_loading_times(Findings& findings);
/// A cost of distance in cents, and hire that is cheaper than owning.
void check_costs_of_types(Findings& findings);
void check_service_times(Findings& findings);
void check_rents_against_each_other(Findings& findings);
/// Of the proposed sites, or of the listed ones.
void check_rents_against_transport(Findings& findings, bool proposed);

}  // namespace depotwise::io
