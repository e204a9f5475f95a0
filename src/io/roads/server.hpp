#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/roads/address.hpp"
#include "io/roads/http.hpp"
#include "io/roads/options.hpp"
#include "io/roads/replies.hpp"

namespace depotwise::io {

/// Says why the server gave no answer, as in "its reply was cut short".
struct ServerFailure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// An OSRM server. A request that fails in a way that may pass is made up to three times. Its
/// answers are absent if the request is too large for it, and other failures throw ServerFailure.
class RoadServer {
public:
    explicit RoadServer(const RoadOptions& options)
        : address_(options.url), timeout_(options.timeout) {}

    const ServerAddress& address() const { return address_; }
    int requests() const { return requests_; }

    std::optional<RoadBlock> table(std::span<const RoadPoint> from, std::span<const RoadPoint> to);
    /// The line of each leg between two points or more.
    std::optional<std::vector<std::vector<Position>>> route(std::span<const RoadPoint> points);

private:
    /// `read` says whether it found all that was asked for. False: the request is too large.
    bool ask(const std::string& url, const std::function<bool(const Json&)>& read);
    void mend_negative_ways(RoadBlock& block);

    ServerAddress address_;
    double timeout_;
    /// From the first request on.
    std::optional<HttpClient> client_;
    int requests_ = 0;
};

}  // namespace depotwise::io
