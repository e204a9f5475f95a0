#include "io/roads/address.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {

ServerAddress::ServerAddress(std::string_view url) {
    const auto scheme = folded(url.substr(0, url.find("://")));
    const auto is_odd = [](unsigned char c) { return c <= ' ' || c == '#' || c == '\\'; };
    auto rest = url.substr(std::min(url.find("://"), url.size()));
    rest.remove_prefix(std::min<std::size_t>(rest.size(), 3));
    if (const auto mark = rest.find('?'); mark != std::string_view::npos) {
        query_ = rest.substr(mark + 1);
        rest = rest.substr(0, mark);
    }
    const auto authority = rest.substr(0, rest.find('/'));
    host_ = authority.substr(authority.rfind('@') + 1);
    if (!rank_among(scheme, "http https") || host_.empty() || std::ranges::any_of(url, is_odd)) {
        throw InputError(
            "`roads` is no address of a server; give that of your OSRM server, as in "
            "http://127.0.0.1:5000");
    }
    auto path = rest.substr(authority.size());
    // A URL that was copied from a request names a service and a profile too.
    for (const std::string_view service : {"/table/v1/", "/route/v1/"}) {
        const auto at = path.find(service);
        if (at == std::string_view::npos) continue;
        const auto after = path.substr(at + service.size());
        if (!after.empty()) profile_ = after.substr(0, after.find('/'));
        path = path.substr(0, at);
    }
    while (path.ends_with('/')) path.remove_suffix(1);
    base_ = fmt::format("{}://{}{}", scheme, authority, path);
    shown = fmt::format("{}://{}{}", scheme, host_, path);
    identity = fmt::format("{} {} {}", shown, profile_, query_);
}

std::string ServerAddress::request(std::string_view service, std::string_view points,
                                   std::string_view options) const {
    return fmt::format("{}/{}/v1/{}/{}?{}{}{}", base_, service, profile_, points, options,
                       query_.empty() ? "" : "&", query_);
}

bool ServerAddress::is_this_machine() const {
    const auto name = folded(host_.substr(0, host_.find(':')));
    const bool numeric = name.find_first_not_of("0123456789.") == std::string::npos;
    return name == "localhost" || (numeric && name.starts_with("127.")) ||
           host_.starts_with("[::1]");
}

}  // namespace depotwise::io
