#include "report/study_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/names.hpp"
#include "report/text_table.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/protection.hpp"

namespace depotwise::report {
namespace {

using StudyRows = std::vector<study::Row>;

struct CsvCell {
    std::string operator()(std::monostate) const { return ""; }
    // The only text is the names of knobs and of Table 8's instances, which need no quotes.
    std::string operator()(const auto& value) const { return fmt::format("{}", value); }
};

TextColumn study_column(const StudyRows& rows, const char* title, const std::string& name,
                        int decimals) {
    TextColumn column{title};
    for (const auto& row : rows) {
        const std::optional<double> value = row.number(name);
        column.cells.push_back(value ? fmt::format("{:.{}f}", *value, decimals)
                                     : std::visit(CsvCell(), row.at(name)));
    }
    return column;
}

/// Our figures, each followed by the thesis' in brackets.
TextColumn beside(TextColumn ours, const TextColumn& thesis) {
    std::size_t width = 0;
    for (const auto& cell : thesis.cells) width = std::max(width, cell.size());
    for (std::size_t row = 0; row < ours.cells.size(); ++row) {
        ours.cells[row] += fmt::format(" {:>{}}", '(' + thesis.cells[row] + ')', width + 2);
    }
    return ours;
}

std::string means_text(const study::Progress& progress, int table, const StudyRows& rows) {
    const auto both = [&](const char* title, const std::string& name, int decimals) {
        return beside(study_column(rows, title, name, decimals),
                      study_column(rows, title, "thesis_" + name, decimals));
    };
    std::vector<TextColumn> columns = {
        study_column(rows, "Rho", "rho", 1),        both("Cost", "cost", 1),
        both("% Wors.", "worsening_pct", 1),        both("Slack", "slack", 1),
        both("Tightness", "tightness_of_means", 1), both("% Infeas.", "failed_pct", 2),
        both("% Uns.", "unserved_pct", 3)};
    std::string doubt;
    if (study::most_undecided_pct(rows) > 0) {
        columns.push_back(study_column(rows, "% Undecided", "undecided_pct", 3));
        doubt =
            " Undecided days have neither routes for every order nor a proof that there are none. "
            "They count neither as served nor in % Infeas.; what their routes left over is in % "
            "Uns.";
    }

    const study::Settings& settings = progress.settings();
    double seconds = 0;
    double thesis_seconds = 0;
    int instances = 0;
    int redrawn = 0;
    int proven = 0;
    for (const auto& record : progress.records()) {
        if (record.piece.table != table) continue;
        ++instances;
        redrawn += record.redrawn;
        proven += std::ranges::all_of(record.outcomes, &study::Outcome::proven);
        seconds += record.first_stage_seconds + record.second_stage_seconds;
    }
    for (const auto& row : rows) {
        thesis_seconds += row.number("thesis_first_stage_seconds").value_or(0);
    }
    const std::string summary = fmt::format(
        "Means over {} of {} instances ({} redrawn, {} proven optimal), {} each, seed {}, slack "
        "as {}. An instance took {:.3g} s; in the thesis, its first stage alone took {:.0f} s.",
        instances, settings.instances, redrawn, proven, counted(settings.scenarios, "day"),
        settings.seed, io::name_of(settings.slack), seconds / instances, thesis_seconds);
    return text_table(columns) + '\n' + wrapped(summary + doubt, 0) + '\n';
}

/// A MIP's seconds if it ended, and else its gap.
TextColumn mip_column(const StudyRows& rows, const char* title, const std::string& name) {
    TextColumn column{title};
    for (const auto& row : rows) {
        const std::optional<double> seconds = row.number(name + "_seconds");
        const std::optional<double> gap = row.number(name + "_gap_pct");
        if (!seconds || !gap) {
            column.cells.emplace_back(seconds ? "no plan" : "-");
        } else {
            column.cells.push_back(*gap > 0 ? fmt::format("{:.2f}%", *gap)
                                            : fmt::format("{:.2f} s", *seconds));
        }
    }
    return column;
}

std::string benchmarks_text(const study::Progress& progress, const StudyRows& rows) {
    const auto both = [&](const char* title, const std::string& name) {
        return beside(mip_column(rows, title, name), mip_column(rows, title, "thesis_" + name));
    };
    TextColumn branch_price = study_column(rows, "B&P", "branch_price_seconds", 2);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::string& cell = branch_price.cells[row];
        if (!cell.empty()) cell += " s";
        if (rows[row].at("branch_price_optimal") != study::Cell(true)) cell += " unproven";
    }
    const std::string text = text_table(
        {study_column(rows, "Instance", "instance", 0), study_column(rows, "N", "customers", 0),
         study_column(rows, "Rho", "rho", 1), study_column(rows, "Cost", "cost", 0),
         study_column(rows, "Slack", "slack", 1), branch_price, both("MIP, (26)-(34)", "mip_all"),
         both("MIP, (26)-(28)", "mip_known")});
    const std::string summary = fmt::format(
        "Cost and slack (as {}) are by branch-and-price, and B&P is its time for all three values "
        "of rho. A MIP shows its time, or its gap at the limit, which in the thesis was an hour.",
        io::name_of(progress.settings().slack));
    return text + '\n' + wrapped(summary, 0) + '\n';
}

std::string protection_name(const study::Protection& protection, bool travel) {
    if (protection.service_level) {
        return fmt::format("level {:g}{}", *protection.service_level,
                           protection.correlation > 0 ? ", corr." : "");
    }
    std::string gamma =
        protection.gamma ? fmt::format("gamma {:g}", *protection.gamma) : "gamma all";
    std::string rho = fmt::format("rho {:g}", protection.rho.value_or(0));
    if (travel || protection.knob == study::Knob::gamma) return gamma;
    return protection.gamma ? fmt::format("{}, {}", gamma, rho) : rho;
}

/// Each mean, followed by its interval.
TextColumn interval_column(const StudyRows& rows, const char* title, const std::string& stem) {
    TextColumn intervals;
    for (const auto& row : rows) {
        const auto low = row.number(stem + "_low");
        const auto high = row.number(stem + "_high");
        intervals.cells.push_back(low && high ? fmt::format("{:.1f}-{:.1f}", *low, *high) : "-");
    }
    return beside(study_column(rows, title, stem + "_pct", 1), intervals);
}

std::string protections_text(const study::Settings& settings, int table, const StudyRows& rows) {
    const bool travel = study::is_of_travel(table);
    TextColumn names{.title = "Protection", .align = TextColumn::Align::left};
    for (const auto& protection : study::protections_of(table))
        names.cells.push_back(protection_name(protection, travel));
    std::vector<TextColumn> columns{
        names,
        interval_column(rows, "Expected", "extra_expected_cost"),
        interval_column(rows, "Failed", "independent_failed"),
        interval_column(rows, "Failed, corr.", "correlated_failed"),
        study_column(rows, "Planned", "extra_planned_cost_pct", 1),
        study_column(rows, travel ? "Late" : "Over", "independent_broken_pct", 1),
        study_column(rows, "corr.", "correlated_broken_pct", 1),
        study_column(rows, "Seconds", "seconds", 3)};
    if (study::most_undecided_pct(rows) > 0)
        columns.push_back(study_column(rows, "Undecided", "undecided_pct", 2));
    const std::string summary = fmt::format(
        "Percentages, as means over {} with 95% intervals, on {} of each kind; seed {}. Expected: "
        "the design's cost above the first row's, with new routes each day. Failed: days that even "
        "new routes cannot serve. Planned: the extra cost with the planned routes. {}: days on "
        "which "
        "those {}. corr.: {}. Seconds: of the solve that gave the design.",
        counted(rows.front().number("instances").value_or(0), "instance"),
        counted(std::size_t{study::judged_per_routed_day} * settings.scenarios, "fresh day"),
        settings.seed, travel ? "Late" : "Over",
        travel ? "miss a window" : "overload a vehicle or depot",
        travel ? "all legs are delayed alike, and not each by itself"
               : fmt::format("demands have a correlation of {}", study::day_correlation));
    return text_table(columns) + '\n' + wrapped(summary, 0) + '\n';
}

}  // namespace

std::string study_tables(const study::Progress& progress) {
    const StudyRows all = study::rows(progress);
    std::string text;
    for (const int table : progress.settings().tables) {
        const StudyRows rows = study::rows_of(all, table);
        if (rows.empty()) continue;
        if (table > study::last_thesis_table) {
            text += fmt::format("{}Table {}: protection against {}.\n\n{}",
                                text.empty() ? "" : "\n", table, study::subject_of(table),
                                protections_text(progress.settings(), table, rows));
            continue;
        }
        text += fmt::format("{}Table {}: {}. The thesis' figures are in brackets.\n\n",
                            text.empty() ? "" : "\n", table, study::subject_of(table));
        text += table == study::benchmark_table ? benchmarks_text(progress, rows)
                                                : means_text(progress, table, rows);
    }
    return text;
}

std::string study_csv(const StudyRows& rows) {
    std::vector<std::string> columns;
    for (const auto& row : rows) {
        for (const auto& [name, cell] : row.cells) {
            if (std::ranges::find(columns, name) == columns.end()) columns.push_back(name);
        }
    }
    std::string text;
    const auto add_line = [&](const auto& cell_in) {
        for (const auto& name : columns) {
            text += cell_in(name);
            text += &name == &columns.back() ? '\n' : ',';
        }
    };
    add_line([](const std::string& name) { return name; });
    for (const auto& row : rows) {
        add_line([&](const std::string& name) { return std::visit(CsvCell(), row.at(name)); });
    }
    return text;
}

}  // namespace depotwise::report
