#pragma once

#include <algorithm>
#include <cmath>

#include "base/deadline.hpp"
#include "base/work.hpp"

namespace depotwise::base {

/// What each thread may spend on a piece of the search, from the moment that this is made.
/// With a limit on iterations alone, nothing here depends on the clock.
class Effort {
public:
    /// Either limit may be absent, the first by being infinite.
    Effort(double iterations, const base::Deadline& deadline)
        : iterations_(iterations), deadline_(deadline), seconds_(deadline.seconds_left()) {}

    /// About how many iterations are left, for planning.
    double left() const {
        return std::isfinite(iterations_) ? iterations_
                                          : base::iterations_in(deadline_.seconds_left());
    }
    double iteration_limit() const { return iterations_; }
    bool exhausted() const { return iterations_ < 1 || deadline_.passed(); }
    const base::Deadline& deadline() const { return deadline_; }

    /// A share of all that this effort had at its start, beginning now.
    Effort part(double share) const {
        return {std::ceil(share * iterations_),
                deadline_.timed() ? deadline_.within(share * seconds_) : deadline_};
    }
    /// Splits off a share of what is left.
    Effort take(double share) {
        const Effort taken(std::ceil(share * iterations_), deadline_.share(share));
        if (std::isfinite(iterations_)) iterations_ -= taken.iterations_;
        return taken;
    }

    /// From 0 to 1, after so many iterations.
    double progress(double done) const {
        if (deadline_.interrupted() || iterations_ < 1) return 1;
        if (!deadline_.timed()) return done / iterations_;
        const double by_clock = seconds_ > 0 ? 1 - deadline_.seconds_left() / seconds_ : 1;
        if (std::isinf(iterations_)) return by_clock;
        // With both limits the clock has a say only once it is clearly the tighter one.
        return std::max(done / iterations_, 1 - (1 - by_clock) / 0.9);
    }

private:
    double iterations_;
    base::Deadline deadline_;
    double seconds_;
};

}  // namespace depotwise::base
