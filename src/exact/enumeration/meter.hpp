#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>

#include "base/deadline.hpp"

namespace depotwise::enumeration {

inline constexpr double most_bytes = 1e9;

/// Ends the engine's work from any depth. It never leaves the engine.
struct GaveUp : std::exception {};

/// Holds the engine to its deadline, its steps and its memory. A step is a look at one label.
class Meter {
public:
    Meter(const base::Deadline& deadline, double most_steps)
        : deadline_(deadline), most_steps_(most_steps) {}

    void count(std::size_t steps) {
        steps_ += steps;
        if (steps_ < next_look_) return;
        next_look_ = steps_ + steps_between_looks;
        if (static_cast<double>(steps_) > most_steps_ || deadline_.passed()) throw GaveUp();
    }
    /// Bytes that were taken, or given back if negative.
    void hold(std::ptrdiff_t bytes) {
        bytes_ += bytes;
        if (bytes > 0 && static_cast<double>(bytes_) > most_bytes) throw GaveUp();
    }
    void release(std::ptrdiff_t bytes) { bytes_ -= bytes; }
    double steps() const { return static_cast<double>(steps_); }

private:
    static constexpr std::uint64_t steps_between_looks = 1 << 16;

    base::Deadline deadline_;
    double most_steps_;
    std::uint64_t steps_ = 0;
    std::uint64_t next_look_ = 0;
    std::ptrdiff_t bytes_ = 0;
};

}  // namespace depotwise::enumeration
