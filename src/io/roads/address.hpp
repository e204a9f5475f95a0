#pragma once

#include <string>
#include <string_view>

namespace depotwise::io {

/// The URL of an OSRM server, taken apart.
struct ServerAddress {
    /// Throws an InputError unless it is one of http or https.
    explicit ServerAddress(std::string_view url);

    /// `options` are joined by "&".
    std::string request(std::string_view service, std::string_view points,
                        std::string_view options) const;
    bool is_this_machine() const;

    /// Without a password or a query, which may hold a key, so that messages can show it.
    std::string shown;
    /// All that may change the server's answers.
    std::string identity;

private:
    std::string host_;
    std::string base_;
    std::string profile_ = "driving";
    std::string query_;
};

}  // namespace depotwise::io
