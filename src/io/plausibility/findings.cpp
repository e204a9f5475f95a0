#include "io/plausibility/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/words.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {

double Findings::distance(std::size_t from, std::size_t to) const {
    if (!instance.travel.matrix.empty()) return entry(from, to);
    return model::distance_between(position(from).value_or(Position{}),
                                   position(to).value_or(Position{}), instance.geographic);
}

std::string Findings::named(const std::vector<std::size_t>& some,
                            const std::function<std::string(std::size_t)>& detail) const {
    constexpr std::size_t most_named = 5;
    std::vector<std::string> names(some.size());
    for (std::size_t i = 0; i < std::min(some.size(), most_named); ++i) {
        names[i] = shown(id(some[i])) + (detail ? " (" + detail(some[i]) + ")" : "");
    }
    const auto sites =
        static_cast<std::size_t>(std::ranges::lower_bound(some, depots) - some.begin());
    const auto customers = some.size() - sites;
    return fmt::format("{}{}{}: {}", sites > 0 ? counted(sites, "site") : "",
                       sites > 0 && customers > 0 ? " and " : "",
                       customers > 0 ? counted(customers, "customer") : "",
                       first_few(names, most_named));
}

std::optional<Ways> typical_ways(const Findings& findings) {
    constexpr std::size_t most_customers = 15;
    constexpr std::size_t most_sites = 100;
    const auto sites = evenly_spread(0, findings.depots, most_sites);
    std::vector<double> nearest;
    std::vector<double> all;
    for (const auto customer : evenly_spread(findings.depots, findings.places, most_customers)) {
        const auto before = std::ssize(all);
        for (const auto site : sites) {
            const double length = findings.distance(site, customer);
            if (!std::isinf(length)) all.push_back(length);
        }
        if (std::ssize(all) > before) {
            nearest.push_back(*std::min_element(all.begin() + before, all.end()));
        }
    }
    if (all.empty()) return std::nullopt;
    return Ways{median_of(nearest), median_of(all)};
}

double quantile_of(std::vector<double> values, double share) {
    const auto nth = values.begin() +
                     static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

}  // namespace depotwise::io
