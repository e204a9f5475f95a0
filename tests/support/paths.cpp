#include "support/paths.hpp"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace depotwise::test {

namespace fs = std::filesystem;

fs::path source_path(const std::string& relative) {
    return fs::path(DEPOTWISE_SOURCE_DIR) / relative;
}

fs::path data_path(const std::string& relative) {
    return source_path("tests/data") / relative;
}

fs::path benchmark_path(const std::string& relative) {
    const char* folder = std::getenv("DEPOTWISE_BENCHMARKS");
    return (folder != nullptr ? fs::path(folder) : source_path("../shared/benchmarks")) / relative;
}

fs::path command_path() {
    return fs::path(DEPOTWISE_BINARY_DIR) / "depotwise";
}

ScratchFolder::ScratchFolder() {
    std::string name = fs::temp_directory_path() / "depotwise-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
    path_ = name;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path ScratchFolder::write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

}  // namespace depotwise::test
