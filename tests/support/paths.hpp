#pragma once

#include <filesystem>
#include <string>

namespace depotwise::test {

std::filesystem::path source_path(const std::string& relative);
/// A file under tests/data.
std::filesystem::path data_path(const std::string& relative);
/// A public benchmark file, under $DEPOTWISE_BENCHMARKS or ../shared/benchmarks. It may be absent.
std::filesystem::path benchmark_path(const std::string& relative);
std::filesystem::path command_path();

/// A new folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// Writes a file here and returns its path.
    std::filesystem::path write(const std::string& name, const std::string& bytes) const;

private:
    std::filesystem::path path_;
};

}  // namespace depotwise::test

#define SKIP_WITHOUT(file) \
    if (!std::filesystem::exists(file)) GTEST_SKIP() << "needs the public file " << (file)
