#pragma once

#include <filesystem>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/rule_changes.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

struct Input {
    Instance instance;
    /// For Options::history.
    std::vector<Day> history;
    /// The last of the depots, which `greenfield` added.
    std::vector<ProposedSite> proposed;
    std::optional<HistoryReview> review;
};

/// Reads an instance in any format, with the tables, settings and history that the reading's
/// options name. `path` is empty where those name all the tables. The reading gets a warning
/// for what is implausible. Throws InputError.
Input read_input(const std::filesystem::path& path, Reading& reading,
                 const RuleChanges& rules = {});
/// The same for an instance in memory.
Input take_instance(Instance instance, Reading& reading, const RuleChanges& rules = {});

/// The instance in a file's text, not yet validated.
Instance instance_in(std::string text);

}  // namespace depotwise::io
