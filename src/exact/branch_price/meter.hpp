#pragma once

#include <cstdint>
#include <limits>

#include "base/deadline.hpp"

namespace depotwise::branch_price {

/// A count of steps, weighted so that one takes about a nanosecond. Unlike time, it is repeatable.
using Work = std::int64_t;
inline constexpr Work unlimited_work = std::numeric_limits<Work>::max() / 4;

/// Counts one thread's work, and says when its time is up.
class Meter {
public:
    Meter() = default;
    explicit Meter(base::Deadline deadline) : deadline_(deadline) {}

    void add(Work work) { done_ += work; }
    Work done() const { return done_; }
    /// Cheap enough for inner loops. Once true, it stays true.
    bool spent() {
        if (!spent_ && done_ >= next_look_) {
            spent_ = deadline_.passed();
            next_look_ = done_ + 20'000;
        }
        return spent_;
    }

private:
    base::Deadline deadline_;
    Work done_ = 0;
    Work next_look_ = 0;
    bool spent_ = false;
};

}  // namespace depotwise::branch_price
