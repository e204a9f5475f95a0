#pragma once

#include <algorithm>
#include <memory>

#include "base/deadline.hpp"
#include "base/work.hpp"

namespace depotwise::service_level {

/// What a piece of work may spend: time on the clock, work as estimated in seconds of one core,
/// or both. Without a time limit nothing depends on the clock. Shares draw on one account.
class Allowance {
public:
    Allowance(const base::Deadline& deadline, double work, int threads)
        : deadline_(deadline), work_end_(work), threads_(threads) {}

    const base::Deadline& deadline() const { return deadline_; }
    /// In seconds of one core.
    double left() const {
        return std::min(deadline_.seconds_left() * threads_, std::max(0.0, work_end_ - *spent_));
    }
    bool used_up() const { return left() <= 0; }
    void charge(double work) const { *spent_ += work; }

    /// A share of what is left.
    Allowance share(double fraction) const {
        Allowance part = *this;
        part.deadline_ = deadline_.share(fraction);
        part.work_end_ = *spent_ + fraction * std::max(0.0, work_end_ - *spent_);
        return part;
    }

    /// The same deadline, for verdicts, but no work for races or searches.
    Allowance without_work() const {
        Allowance part = *this;
        part.work_end_ = 0;
        return part;
    }

private:
    base::Deadline deadline_;
    double work_end_;
    int threads_;
    std::shared_ptr<double> spent_ = std::make_shared<double>(0);
};

}  // namespace depotwise::service_level
