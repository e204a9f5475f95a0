#pragma once

#include <optional>
#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"
#include "results/named_plans.hpp"

// A route's timetable in full, from the times at which its services begin.
namespace depotwise::results {

struct StopTimes {
    double start = 0;
    /// Before `start`, for the window to open.
    double waiting = 0;
    double departure = 0;

    double arrival() const { return start - waiting; }
};

class Timetables {
public:
    /// The instance must outlive this.
    explicit Timetables(const Instance& instance);

    /// An entry for each stop. Empty if the route has no times, or is not one of the instance.
    std::vector<StopTimes> of(const Route& route, double traffic = 0) const;

private:
    const Instance& instance_;
    Ids ids_;
    /// For the driving times. Absent where no window can make a vehicle wait.
    std::optional<model::Problem> problem_;
};

/// "08:30", or "26:15" on the next day. Empty if the time is infinite or its unit is not known.
std::string clock_text(double time, const Units& units);

}  // namespace depotwise::results
