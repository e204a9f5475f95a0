#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "depotwise/errors.hpp"

// Everything here throws an InputError that names the file.
namespace depotwise::io {

/// The bytes of a file or a pipe.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes = 1'000'000'000);

/// Writes beside the file and then renames, so that a failure never harms an earlier file.
/// Links are followed, and a device or pipe is written directly.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Fails now as `write_file` would fail later. It leaves nothing behind.
void require_writable(const std::filesystem::path& path);

/// Whether two paths name one regular file, which need not exist yet.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Runs `work`, and puts the file's name in front of its InputError.
template <typename Work>
auto naming_file(const std::filesystem::path& path, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(path.string() + ": " + error.what());
    }
}

}  // namespace depotwise::io
