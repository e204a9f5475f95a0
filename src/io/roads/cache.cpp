#include "io/roads/cache.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <vector>

#include "io/files.hpp"

namespace depotwise::io {
namespace {

/// FNV-1a on words rather than bytes, with the high bits folded back in.
std::string hash_of(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325U ^ bytes.size();
    for (std::size_t at = 0; at < bytes.size(); at += sizeof hash) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes.data() + at, std::min(sizeof word, bytes.size() - at));
        hash = (hash ^ word) * 0x100000001b3U;
        hash ^= hash >> 32U;
    }
    return fmt::format("{:016x}", hash);
}

/// With the version of the files' layout.
std::string extension_of(RoadCache::Kind kind) {
    return kind == RoadCache::Kind::table ? ".table1" : ".lines1";
}

std::filesystem::path usual_cache() {
    for (const auto& [variable, below] :
         {std::pair{"XDG_CACHE_HOME", "depotwise/roads"}, {"HOME", ".cache/depotwise/roads"}}) {
        const char* home = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe)
        if (home != nullptr && *home == '/') return std::filesystem::path(home) / below;
    }
    throw InputError("there is no home folder to keep the roads in; give `roads_cache` DIR");
}

/// In the order of their names, so that every run reads the same.
std::vector<std::filesystem::path> cache_files(const std::filesystem::path& folder,
                                               RoadCache::Kind kind) {
    std::vector<std::filesystem::path> files;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
        if (entry.path().extension() == extension_of(kind) && entry.is_regular_file(ignored))
            files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

}  // namespace

RoadCache::RoadCache(const RoadOptions& options, const ServerAddress& address)
    : folder_((options.cache.empty() ? usual_cache() : options.cache) / hash_of(address.identity)) {
}

void RoadCache::each(Kind kind, const std::function<void(std::string_view)>& take) const {
    for (const auto& file : cache_files(folder_, kind)) {
        std::string bytes;
        try {
            bytes = read_file(file);
        } catch (const InputError&) {
            continue;  // Another run may just have removed it.
        }
        if (hash_of(bytes) == file.stem()) take(bytes);
    }
}

void RoadCache::keep(Kind kind, std::string_view bytes) {
    const auto name = hash_of(bytes);
    const auto draft = folder_ / fmt::format("{}.{}", name, ::getpid());
    std::error_code error;
    std::filesystem::create_directories(folder_, error);
    // The hash tells a file that a crash left unfinished, so none waits for the disk.
    std::ofstream file(draft, std::ios::binary);
    file.write(bytes.data(), std::ssize(bytes));
    file.close();
    if (file) std::filesystem::rename(draft, folder_ / (name + extension_of(kind)), error);
    if (file && !error) return;
    std::filesystem::remove(draft, error);
    warning_ = fmt::format(
        "{}: the roads cannot be kept there, so the next run asks again; give "
        "`roads_cache` a folder that can be written",
        folder_.parent_path().string());
}

void RoadCache::forget_all() const {
    for (const Kind kind : {Kind::table, Kind::lines}) {
        for (const auto& file : cache_files(folder_, kind)) {
            std::error_code error;
            std::filesystem::remove(file, error);
            if (!error) continue;
            throw InputError(fmt::format("{}: `refresh_roads` cannot remove it: {}", file.string(),
                                         error.message()));
        }
    }
}

}  // namespace depotwise::io
