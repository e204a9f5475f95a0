// The means of Tables 11 to 14, and their figures.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "recourse/intervals.hpp"
#include "thesis/study/chart.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/protection.hpp"

namespace depotwise::study {
namespace {

Cell cell_of(std::optional<double> value) {
    return value ? Cell(*value) : Cell();
}

/// One protection's trials, over the instances.
class TrialMeans {
public:
    TrialMeans(std::span<const Record> records, std::size_t trial)
        : records_(records), trial_(trial) {}

    /// `figure(trial, unprotected)` for each instance.
    std::vector<double> values(const auto& figure) const {
        std::vector<double> all;
        for (const Record& record : records_)
            all.push_back(figure(record.trials[trial_], record.trials.front()));
        return all;
    }
    void add_share(Row& row, const std::string& stem, const auto& figure) const {
        add(row, stem, recourse::mean_of(values(figure), 100));
    }
    void add_extra(Row& row, const std::string& stem, double Trial::*cost) const {
        const auto extra = values([&](const Trial& trial, const Trial& unprotected) {
            return unprotected.*cost > 0 ? 100 * (trial.*cost / unprotected.*cost - 1) : 0;
        });
        add(row, stem, recourse::mean_difference(extra, std::vector<double>(extra.size())));
    }

private:
    void add(Row& row, const std::string& stem, const recourse::Mean& mean) const {
        const bool spread = records_.size() > 1;
        row.add(stem + "_pct", mean.value);
        row.add(stem + "_low", spread ? mean.interval.low : Cell());
        row.add(stem + "_high", spread ? mean.interval.high : Cell());
    }

    std::span<const Record> records_;
    std::size_t trial_;
};

Row protection_row(std::span<const Record> records, std::size_t trial) {
    const int table = records.front().piece.table;
    const Protection& protection = protections_of(table)[trial];
    const TrialMeans means(records, trial);
    Row row;
    row.add("table", table);
    row.add("knob", std::string(knob_names.at(static_cast<std::size_t>(protection.knob))));
    row.add("rho", cell_of(protection.rho));
    row.add("gamma", cell_of(protection.gamma));
    row.add("service_level", cell_of(protection.service_level));
    row.add("correlation", cell_of(protection.correlation));
    means.add_extra(row, "extra_planned_cost", &Trial::planned_cost);
    means.add_extra(row, "extra_expected_cost", &Trial::expected_cost);
    double undecided = 0;
    for (std::size_t kind = 0; kind < kinds_of_day.size(); ++kind) {
        const std::string days(kinds_of_day.at(kind));
        means.add_share(row, days + "_failed",
                        [&](const Trial& own, const Trial&) { return own.failed_pct.at(kind); });
        means.add_share(row, days + "_broken",
                        [&](const Trial& own, const Trial&) { return own.broken_pct.at(kind); });
        const auto open = means.values(
            [&](const Trial& own, const Trial&) { return own.undecided_pct.at(kind); });
        const double mean = recourse::mean_of(open, 100).value;
        row.add(days + "_undecided_pct", mean);
        undecided = std::max(undecided, mean);
    }
    row.add("undecided_pct", undecided);
    const auto seconds = means.values([](const Trial& own, const Trial&) { return own.seconds; });
    row.add("seconds", recourse::mean_of(seconds, std::ranges::max(seconds)).value);
    row.add("instances", static_cast<int>(records.size()));
    row.add("proven", static_cast<int>(std::ranges::count_if(records, [&](const Record& record) {
                return record.trials[trial].proven;
            })));
    return row;
}

/// A line for each knob that the table has, with the intervals of its points.
void add_panel(PanelRow& panels, const std::vector<Row>& rows, const std::string& x,
               const std::string& y) {
    auto& lines = panels.panels.emplace_back();
    auto& whiskers = panels.whiskers.emplace_back();
    Cell knob;
    for (const Row& row : rows) {
        if (std::exchange(knob, row.at("knob")) != row.at("knob")) lines.emplace_back();
        const auto figure = [&](const std::string& stem, const char* part) {
            return row.number(stem + part).value_or(row.number(stem + "_pct").value_or(0));
        };
        const Position mean{figure(x, "_pct"), figure(y, "_pct")};
        lines.back().push_back(mean);
        whiskers.push_back(
            {{figure(x, "_low"), mean.y}, {figure(x, "_high"), mean.y}, lines.size() - 1});
        whiskers.push_back(
            {{mean.x, figure(y, "_low")}, {mean.x, figure(y, "_high")}, lines.size() - 1});
    }
}

}  // namespace

std::vector<Row> protection_rows(std::span<const Record> records) {
    std::vector<Row> rows;
    for (std::size_t trial = 0; !records.empty() && trial < records.front().trials.size(); ++trial)
        rows.push_back(protection_row(records, trial));
    return rows;
}

std::string protection_figure(int table, const std::vector<Row>& rows) {
    const bool travel = is_of_travel(table);
    Chart chart{.title = fmt::format("Table {}. Protection against {}", table, subject_of(table)),
                .x_label = "Cost over the nominal plan (%): expected above, as planned below",
                .panel_titles = {"Independent days", "Correlated days"},
                .legend = {"ρ from 0 to 1", "Γ from 0.5 to 5", "The same Γ with ρ = 0.5",
                           "Service level of 95%"},
                .rows = {{"Failed days, with new routes (%)"},
                         {travel ? "Late days, on the planned routes (%)"
                                 : "Overloaded days, on the planned routes (%)"}},
                .note = "Means over the instances, with 95% intervals."};
    if (travel) chart.legend = {"Γ of 0, 1, 2, 3 and all legs", "Service level of 95%"};
    if (const double undecided = most_undecided_pct(rows); undecided > 0)
        chart.note += fmt::format(" Up to {:.3g}% of days are undecided, and not among the failed.",
                                  undecided);
    for (const std::string_view days : kinds_of_day) {
        add_panel(chart.rows[0], rows, "extra_expected_cost", fmt::format("{}_failed", days));
        add_panel(chart.rows[1], rows, "extra_planned_cost", fmt::format("{}_broken", days));
    }
    return to_svg(chart);
}

}  // namespace depotwise::study
