#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/options.hpp"
#include "depotwise/result.hpp"
#include "flags.hpp"

namespace depotwise::app {

/// --service-level, --open, --closed and --start.
class ServiceFlags {
public:
    void declare(Flags& flags);
    /// Reads the start file, and returns the sites that its run proposed.
    std::vector<ProposedSite> read_start();
    /// After `read_start`.
    void fill(const Instance& instance, Options& options) const;
    std::filesystem::path start_file() const { return start_.value_or(""); }

private:
    std::optional<double> level_;
    std::vector<std::string> open_;
    std::vector<std::string> closed_;
    std::optional<std::filesystem::path> start_;
    std::shared_ptr<const Result> start_result_;
};

}  // namespace depotwise::app
