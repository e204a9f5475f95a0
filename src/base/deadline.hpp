#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace depotwise::base {

/// Seconds on a steady clock.
inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

/// When work must end: at a wall time, or as soon as the user interrupts. By default, never.
class Deadline {
public:
    Deadline() = default;
    explicit Deadline(double seconds, const std::atomic<bool>* stop = nullptr)
        : end_(now() + seconds), stop_(stop) {}

    bool interrupted() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
    bool passed() const { return interrupted() || (timed() && now() >= end_); }
    bool timed() const { return end_ != std::numeric_limits<double>::infinity(); }
    /// Infinity if there is no time limit.
    double seconds_left() const { return interrupted() ? 0 : std::max(0.0, end_ - now()); }

    /// This deadline, or `seconds` from now if that is sooner.
    Deadline within(double seconds) const {
        Deadline sooner = *this;
        sooner.end_ = std::min(end_, now() + seconds);
        return sooner;
    }
    /// The deadline after a share of the time that is left.
    Deadline share(double fraction) const {
        return timed() ? within(fraction * seconds_left()) : *this;
    }
    /// Only the user's interruption.
    Deadline untimed() const { return Deadline(std::numeric_limits<double>::infinity(), stop_); }

private:
    double end_ = std::numeric_limits<double>::infinity();
    const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace depotwise::base
