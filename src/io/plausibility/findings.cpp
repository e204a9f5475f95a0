#include "io/plausibility/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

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

double quantile_of(std::vector<double> values, double share) {
    const auto nth = values.begin() +
                     static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

}  // namespace depotwise::io
