#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace depotwise::test {

/// The names in tests/data/reference/fleet, sorted.
std::vector<std::string> fleet_references();
/// Such as `fleet_reference_path("trips", ".expected.json")`.
std::filesystem::path fleet_reference_path(const std::string& name, const std::string& ending);

}  // namespace depotwise::test
