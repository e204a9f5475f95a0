#pragma once

#include <fmt/format.h>

#include <chrono>
#include <string_view>

#include "io/roads/options.hpp"

namespace depotwise::io {

/// Tells now and then how far a fetch has come, and nothing of a quick one.
class FetchProgress {
public:
    FetchProgress(const RoadOptions& options, std::string_view what)
        : options_(options), what_(what) {}

    void tell(std::size_t done, std::size_t all) {
        constexpr double seconds_between = 3;
        if (!options_.progress || done >= all || seconds() < told_at_ + seconds_between) return;
        told_at_ = seconds();
        options_.progress(fmt::format("Roads: {}% of the {} fetched in {:.0f} s", 100 * done / all,
                                      what_, told_at_));
    }

    double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    const RoadOptions& options_;
    std::string_view what_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double told_at_ = 0;
};

}  // namespace depotwise::io
