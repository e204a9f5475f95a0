#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace depotwise::io {

/// How to reach the user's OSRM server.
struct RoadOptions {
    /// Empty: there is none, and no request is made.
    std::string url;
    /// Empty: a folder in the user's cache.
    std::filesystem::path cache;
    /// The seconds that one request may take.
    double timeout = 60;
    /// How far the server may move a place to reach a road.
    double max_snap_km = 5;
    /// Forgets the server's earlier answers.
    bool refresh = false;
    /// Hears how far a long fetch has come, while it runs.
    std::function<void(std::string_view)> progress;
};

}  // namespace depotwise::io
