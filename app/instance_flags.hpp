#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "depotwise/result.hpp"
#include "flags.hpp"

namespace depotwise::app {

/// Where the instance comes from, and how it is changed after reading.
class InstanceFlags {
public:
    void declare(Flags& flags);

    /// Where no flag says otherwise, it repeats the changes that an earlier run recorded.
    Instance load(const RunOptions& earlier = {}) const;
    /// Notes the changes in a new result.
    void record(RunOptions& options) const;

    /// The files that `load` reads, which no output may replace.
    std::vector<std::filesystem::path> files() const { return {path_}; }

private:
    std::filesystem::path path_;
    std::optional<double> deviation_;
    std::optional<int> first_;
};

}  // namespace depotwise::app
