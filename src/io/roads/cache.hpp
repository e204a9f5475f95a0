#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "io/roads/address.hpp"
#include "io/roads/options.hpp"

namespace depotwise::io {

/// One server's answers, each in a file of its own that appears whole or not at all. So runs may
/// share the folder, and one that stops keeps what it had. A file's name is the hash of its bytes,
/// and a damaged one is passed over.
class RoadCache {
public:
    enum class Kind { table, lines };

    RoadCache(const RoadOptions& options, const ServerAddress& address);

    const std::filesystem::path& folder() const { return folder_; }
    void each(Kind kind, const std::function<void(std::string_view)>& take) const;
    void keep(Kind kind, std::string_view bytes);
    void forget_all() const;
    /// Empty unless something could not be kept.
    const std::string& warning() const { return warning_; }

private:
    std::filesystem::path folder_;
    std::string warning_;
};

}  // namespace depotwise::io
