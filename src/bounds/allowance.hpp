#pragma once

#include <cmath>

#include "base/effort.hpp"

namespace depotwise::bounds {

/// What is left of an effort, in the search's iterations: by the count of work if that is
/// limited, and otherwise by the clock.
class Allowance {
public:
    explicit Allowance(const base::Effort& effort) : effort_(effort) {}

    void spend(double work) { spent_ += work; }
    double left() const {
        if (effort_.deadline().passed()) return 0;
        return effort_.left() - (std::isfinite(effort_.iteration_limit()) ? spent_ : 0);
    }
    const base::Deadline& deadline() const { return effort_.deadline(); }

private:
    base::Effort effort_;
    double spent_ = 0;
};

}  // namespace depotwise::bounds
