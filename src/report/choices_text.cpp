#include "report/choices_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/suggest.hpp"
#include "model/tolerance.hpp"
#include "report/fleet_text.hpp"
#include "report/text_table.hpp"

namespace depotwise::report {
namespace {

constexpr std::ptrdiff_t most_rival_sites = 6;

/// Rows that each set another design against the recommended one.
class ChoiceTable {
public:
    ChoiceTable(const Instance& instance, const Recommendation& advice)
        : instance_(instance), amount_(std::array{advice.expected_cost}, 4) {}

    void add(const std::string& choice, std::optional<double> extra,
             const std::vector<OpenDepot>& depots, const std::string& note) {
        columns_[0].cells.push_back(choice);
        columns_[1].cells.push_back(!extra ? "" : (*extra >= 0 ? "+" : "") + amount_(*extra));
        const std::string design = depots.empty() ? "" : design_in_brief(instance_, depots);
        const char* const between = design.empty() || note.empty() ? "" : "; ";
        columns_[2].cells.push_back(design + between + io::printable(note));
    }

    std::string text() {
        columns_[2].title = fmt::format("Depots ({})", mix_heading(instance_));
        return columns_[0].cells.empty() ? "" : '\n' + text_table(columns_);
    }

private:
    const Instance& instance_;
    const AmountFormat amount_;
    std::vector<TextColumn> columns_{{"What if", {}, TextColumn::Align::left},
                                     {"Cost a day"},
                                     {"", {}, TextColumn::Align::left}};
};

}  // namespace

std::string choices_text(const Instance& instance, const Recommendation& advice, bool whole) {
    ChoiceTable table(instance, advice);
    for (const CurvePoint& point : advice.curve) {
        if (point.chosen) continue;
        const bool unconfirmed =
            point.served_pct >= advice.service_level && point.expected_cost < advice.expected_cost;
        table.add(
            fmt::format("{:.1f}% of days served", std::floor(10 * point.served_pct + 1e-9) / 10),
            point.expected_cost - advice.expected_cost, point.depots,
            unconfirmed ? "too close to promise" : "");
    }
    for (const DepotCountChoice& count : advice.by_depot_count) {
        if (!count.chosen)
            table.add(counted(count.depot_count, "depot"), count.extra_cost, count.depots,
                      count.note);
    }
    std::vector<SiteChoice> sites = advice.sites;
    std::ranges::stable_sort(sites, {}, [](const SiteChoice& site) {
        return std::pair(!site.chosen, site.regret.value_or(model::infinity));
    });
    const auto rivals = std::ranges::count(sites, false, &SiteChoice::chosen);
    const auto left_out = whole ? 0 : std::max<std::ptrdiff_t>(0, rivals - most_rival_sites);
    sites.resize(sites.size() - left_out);
    for (const SiteChoice& site : sites) {
        table.add((site.chosen ? "without " : "with ") + io::excerpt(site.id), site.regret,
                  site.depots, site.note);
    }
    return table.text() +
           (left_out == 0 ? ""
                          : fmt::format("Not listed: {}.\n", counted(left_out, "dearer site")));
}

}  // namespace depotwise::report
