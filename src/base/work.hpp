#pragma once

// The one rate of exchange between the two limits of a run: time, and work in iterations.
namespace depotwise::base {

/// About what an iteration of the search takes on one core. It serves for planning only, and is
/// not measured, so that a run with a limit on work never depends on the clock.
inline constexpr double iteration_seconds = 3e-6;

constexpr double seconds_for(double iterations) {
    return iterations * iteration_seconds;
}

constexpr double iterations_in(double seconds) {
    return seconds / iteration_seconds;
}

}  // namespace depotwise::base
