#include "api/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depotwise::api {

bool same_figure(double stated, double actual, double scale) {
    return std::abs(stated - actual) <= 1e-8 * std::max(std::abs(actual), scale);
}

void Findings::note(std::string kind, std::string message) const {
    violations.push_back({plan, std::move(kind), std::move(message)});
}

void Findings::compare(const std::string& field, std::optional<double> stated, double actual,
                       double scale, std::string_view of) const {
    if (!stated || same_figure(*stated, actual, scale)) return;
    note(field,
         fmt::format("{}{} is given as {:.12g}, but is {:.12g}", field, of, *stated, actual));
}

void Findings::compare_given(const std::string& field, double stated, double actual,
                             std::string_view of) const {
    if (stated != 0) compare(field, stated, actual, 0, of);
}

void Findings::compare_given(const std::string& field, const std::vector<double>& stated,
                             const std::vector<double>& actual, std::string_view of) const {
    if (!stated.empty() && stated.size() != actual.size()) {
        return note(field, fmt::format("{}{} has {} entries, but needs {}", field, of,
                                       stated.size(), actual.size()));
    }
    for (std::size_t entry = 0; entry < stated.size(); ++entry) {
        if (same_figure(stated[entry], actual[entry])) continue;
        return compare(field, stated[entry], actual[entry], 0, fmt::format("[{}]{}", entry, of));
    }
}

void Findings::check_bound(std::string_view field, std::optional<double> bound,
                           std::optional<double> reached) const {
    if (!bound || !reached || *bound <= *reached || same_figure(*bound, *reached)) return;
    note("bound", fmt::format("{} is {:.12g}, above the {:.12g} that a plan reaches", field, *bound,
                              *reached));
}

}  // namespace depotwise::api
