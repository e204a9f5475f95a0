#include "io/plausibility/plausibility.hpp"

#include "io/plausibility/checks.hpp"

namespace depotwise::io {

std::vector<std::string> check_plausibility(const Instance& instance, bool surely_planar,
                                            std::size_t proposed) {
    Findings findings(instance);
    findings.proposed = proposed;
    const bool has_matrix = !instance.travel.matrix.empty();
    // Positions that are wrong as a whole would set off the checks that rest on them.
    bool sound = true;
    if (instance.geographic) {
        sound = check_orientation(findings);
    } else if (!surely_planar && !has_matrix) {
        sound = check_for_degrees(findings);
    }
    if (sound) check_strays(findings);
    if (has_matrix) {
        check_zero_distances(findings);
        check_missing_roads(findings);
        if (instance.geographic && sound) check_distance_unit(findings);
        // Any warning so far is a likelier cause.
        if (instance.geographic && findings.warnings.empty())
            check_distances_of_each_place(findings);
    }
    check_service_times(findings);
    check_loading_times(findings);
    check_costs_of_types(findings);
    check_rents_against_each_other(findings);
    if (sound) {
        if (check_speeds(findings)) check_windows(findings);
        check_single_times(findings);
        check_rents_against_transport(findings, false);
        check_rents_against_transport(findings, true);
    }
    return std::move(findings.warnings);
}

}  // namespace depotwise::io
