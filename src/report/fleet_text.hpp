#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "depotwise/result.hpp"

// The terminal's words for mixed fleets, and for what their days cost and lack.
namespace depotwise::report {

/// "7 vehicles", or with several types "5 van + 2 truck".
std::string fleet_in_words(const Instance& instance, const std::vector<OpenDepot>& depots);

/// The same, but with one type just "7".
std::string fleet_in_figures(const Instance& instance, const std::vector<OpenDepot>& depots);

/// A depot's vehicles in a table: "3", "2+1" under the heading "van+truck", or with many types
/// "2 van + 1 truck".
std::string mix_in_brief(const Instance& instance, const OpenDepot& depot);
std::string mix_heading(const Instance& instance);

/// "North (3), South (2)", or only how many if that would be long.
std::string design_in_brief(const Instance& instance, const std::vector<OpenDepot>& depots);

/// "travel and penalties", with handling where there is any, and on a day with hire.
std::string running_costs(const Instance& instance, bool of_a_day);

/// How many of the routed days failed for each cause: "load 3, time 1".
std::string causes_text(const Evaluation& tested);
inline constexpr std::string_view causes_meaning =
    "How many of these days failed for lack of room in the vehicles or depots (load), of hours "
    "(time), or of suitable vehicles (fleet).";

}  // namespace depotwise::report
