#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/options.hpp"
#include "flags.hpp"

namespace depotwise::app {

/// --service-level, --open, --closed and --start.
class ServiceFlags {
public:
    void declare(Flags& flags);
    /// Reads the start file.
    void fill(const Instance& instance, Options& options) const;
    std::filesystem::path start_file() const { return start_.value_or(""); }

private:
    std::optional<double> level_;
    std::vector<std::string> open_;
    std::vector<std::string> closed_;
    std::optional<std::filesystem::path> start_;
};

}  // namespace depotwise::app
