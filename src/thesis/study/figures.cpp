#include "thesis/study/figures.hpp"

#include <fmt/format.h>

#include "thesis/study/chart.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/protection.hpp"

namespace depotwise::study {
namespace {

/// What starts the names of our columns, and of the thesis'.
constexpr const char* column_prefixes[] = {"", "thesis_"};
constexpr const char* cost_increase_label = "Cost over the nominal optimum (%)";

Line line_of(const std::vector<Row>& table, const std::string& x, const std::string& y) {
    Line line;
    for (const auto& row : table) {
        const std::optional<double> across = row.number(x);
        const std::optional<double> up = row.number(y);
        if (across && up) line.push_back({*across, *up});
    }
    return line;
}

/// Each value as its decrease from the first, in percent.
Line as_decrease(Line line) {
    const double first = line.empty() ? 0 : line.front().y;
    if (first <= 0) return {};
    for (auto& point : line) point.y = 100 * (1 - point.y / first);
    return line;
}

Chart figure_4(const std::vector<Row>& all) {
    PanelRow row{"Decrease from ρ = 0 (%)"};
    for (const std::string prefix : column_prefixes) {
        auto& panel = row.panels.emplace_back();
        for (const char* measure : {"slack", "failed_pct", "unserved_pct"}) {
            panel.push_back(
                as_decrease(line_of(rows_of(all, 5), prefix + "worsening_pct", prefix + measure)));
        }
    }
    return {.title = "Figure 4. What extra cost buys, at the base values",
            .x_label = cost_increase_label,
            .legend = {"Slack", "Failed days", "Unserved demand"},
            .rows = {row}};
}

/// The three tables share their demands, so capacity is inversely proportional to tightness.
Chart figure_5(const std::vector<Row>& all) {
    PanelRow row{"Capacity over the base at ρ = 0 (%)"};
    for (const std::string prefix : column_prefixes) {
        auto& panel = row.panels.emplace_back();
        const std::string tightness = prefix + "tightness_of_means";
        const Line base = line_of(rows_of(all, 5), "rho", tightness);
        if (base.empty()) continue;
        for (const int table : {6, 5, 7}) {
            Line& line = panel.emplace_back(line_of(rows_of(all, table), "rho", tightness));
            std::erase_if(line, [](const Position& point) { return point.y <= 0; });
            for (auto& point : line) point.y = 100 * (base.front().y / point.y - 1);
        }
    }
    return {.title = "Figure 5. The lesser of depot and fleet capacity, by strategic cost",
            .x_label = "ρ",
            .legend = {"Low (Table 6)", "Base (Table 5)", "High (Table 7)"},
            .rows = {row}};
}

Chart figure_6(const std::vector<Row>& all) {
    Chart chart{.title = "Figure 6. Unserved demand and failed days against cost",
                .x_label = cost_increase_label};
    for (const int table : tables_for_figure(6)) {
        chart.legend.push_back(fmt::format("{}: {}", table, subject_of(table)));
    }
    for (const auto& [label, measure] : {std::pair{"Unserved demand (%)", "unserved_pct"},
                                         std::pair{"Failed days (%)", "failed_pct"}}) {
        PanelRow& row = chart.rows.emplace_back(PanelRow{label});
        for (const std::string prefix : column_prefixes) {
            auto& panel = row.panels.emplace_back();
            for (const int table : tables_for_figure(6)) {
                panel.push_back(
                    line_of(rows_of(all, table), prefix + "worsening_pct", prefix + measure));
            }
        }
    }
    return chart;
}

}  // namespace

std::vector<int> tables_for_figure(int figure) {
    if (figure > last_thesis_table) return {figure};
    if (figure == 4) return {5};
    return figure == 5 ? std::vector{5, 6, 7} : std::vector{3, 4, 5, 6, 7};
}

std::string figure_svg(int figure, const std::vector<Row>& all) {
    if (figure > last_thesis_table) return protection_figure(figure, rows_of(all, figure));
    Chart chart = figure == 4 ? figure_4(all) : figure == 5 ? figure_5(all) : figure_6(all);
    chart.panel_titles = {"Depotwise", "Van der Knaap (2018)"};
    double undecided = 0;
    for (const int table : tables_for_figure(figure))
        undecided = std::max(undecided, most_undecided_pct(rows_of(all, table)));
    if (undecided > 0 && figure != 5) {
        chart.note = fmt::format(
            "Up to {:.3g}% of days are undecided: not among the failed days, but their leftover "
            "demand counts as unserved.",
            undecided);
    }
    return to_svg(chart);
}

}  // namespace depotwise::study
