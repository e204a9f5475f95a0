#include "support/fleet_references.hpp"

#include <algorithm>

#include "support/paths.hpp"

namespace depotwise::test {

std::vector<std::string> fleet_references() {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(data_path("reference/fleet"))) {
        if (entry.path().stem().extension() == ".expected")
            names.push_back(entry.path().stem().stem());
    }
    std::ranges::sort(names);
    return names;
}

std::filesystem::path fleet_reference_path(const std::string& name, const std::string& ending) {
    return data_path("reference/fleet/" + name + ending);
}

}  // namespace depotwise::test
