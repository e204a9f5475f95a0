#include "thesis/study/rows.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>

#include "thesis/study/protection.hpp"
#include "thesis/study/published.hpp"

namespace depotwise::study {
namespace {

using Records = std::span<const Record>;

double mean_of(Records records, const std::function<double(const Record&)>& value) {
    double sum = 0;
    for (const auto& record : records) sum += value(record);
    return sum / static_cast<double>(records.size());
}

double mean_at(Records records, int step, double Outcome::*measure) {
    return mean_of(records, [&](const Record& record) { return record.outcomes[step].*measure; });
}

/// The sample standard deviation, which one instance does not have.
Cell deviation_at(Records records, int step, double Outcome::*measure) {
    if (records.size() < 2) return {};
    const double mean = mean_at(records, step, measure);
    const double square = mean_of(records, [&](const Record& record) {
        return std::pow(record.outcomes[step].*measure - mean, 2);
    });
    const auto count = static_cast<double>(records.size());
    return std::sqrt(square * count / (count - 1));
}

Cell percent_of(double part, double whole) {
    return whole > 0 ? Cell(100 * part / whole) : Cell();
}

void add_published_means(Row& row, const PublishedMeans& thesis) {
    row.add("thesis_worsening_pct", thesis.worsening_pct);
    row.add("thesis_tightness_of_means", thesis.tightness);
    row.add("thesis_cost", thesis.cost);
    row.add("thesis_slack", thesis.slack);
    row.add("thesis_failed_pct", thesis.failed_pct);
    row.add("thesis_unserved_pct", thesis.unserved_pct);
    row.add("thesis_first_stage_seconds", thesis.first_stage_seconds);
    row.add("thesis_day_seconds", thesis.day_seconds);
}

bool has_undecided_days(const Record& record) {
    return std::ranges::any_of(record.outcomes,
                               [](const Outcome& outcome) { return outcome.undecided_pct > 0; });
}

Row means_row(Records records, int step, bool has_days) {
    const int table = records.front().piece.table;
    Row row;
    row.add("table", table);
    row.add("rho", static_cast<double>(step) / rho_steps);
    // The thesis takes both as ratios of means.
    const double nominal_cost = mean_at(records, 0, &Outcome::cost);
    row.add("worsening_pct",
            percent_of(mean_at(records, step, &Outcome::cost) - nominal_cost, nominal_cost));
    row.add("tightness_of_means",
            percent_of(mean_of(records, &Record::demand),
                       std::min(mean_at(records, step, &Outcome::fleet_capacity),
                                mean_at(records, step, &Outcome::depot_capacity))));
    const auto add = [&](const std::string& stem, const char* unit, double Outcome::*measure,
                         bool known) {
        row.add(stem + unit, known ? mean_at(records, step, measure) : Cell());
        row.add(stem + "_sd", known ? deviation_at(records, step, measure) : Cell());
    };
    add("cost", "", &Outcome::cost, true);
    add("slack", "", &Outcome::slack, true);
    add("failed", "_pct", &Outcome::failed_pct, has_days);
    add("unserved", "_pct", &Outcome::unserved_pct, has_days);
    add("unserved_of_served", "_pct", &Outcome::unserved_of_served_pct, has_days);

    int redrawn = 0;
    int proven = 0;
    for (const auto& record : records) {
        redrawn += record.redrawn;
        proven += record.outcomes[step].proven;
    }
    row.add("instances", static_cast<int>(records.size()));
    row.add("redrawn", redrawn);
    row.add("proven", proven);
    add_published_means(row, published_means(table)[step]);
    if (std::ranges::any_of(records, has_undecided_days))
        add("undecided", "_pct", &Outcome::undecided_pct, true);
    return row;
}

Row benchmark_row(const Record& record, int step) {
    const PublishedBenchmark& thesis = published_benchmarks()[record.piece.index];
    Row row;
    row.add("table", benchmark_table);
    row.add("rho", step / 2.0);
    row.add("instance", std::string(thesis.name));
    row.add("customers", thesis.customers);
    row.add("cost", record.outcomes[step].cost);
    row.add("slack", record.outcomes[step].slack);
    row.add("branch_price_optimal", record.outcomes[step].proven);
    // One run answers all three.
    row.add("branch_price_seconds", step == 0 ? record.first_stage_seconds : Cell());
    for (const int without : {0, 1}) {
        const std::string name = without == 1 ? "mip_known" : "mip_all";
        const bool ran = !record.mip_runs.empty();
        const MipRun run = ran ? record.mip_runs[2 * step + without] : MipRun();
        row.add(name + "_objective", run.found ? run.objective : Cell());
        row.add(name + "_seconds", ran ? run.seconds : Cell());
        row.add(name + "_gap_pct", run.found ? run.gap_pct : Cell());
        row.add("thesis_" + name + "_seconds", thesis.runs[2 * step + without].seconds);
        row.add("thesis_" + name + "_gap_pct", thesis.runs[2 * step + without].gap_pct);
    }
    return row;
}

}  // namespace

Cell Row::at(std::string_view column) const {
    for (const auto& [name, cell] : cells) {
        if (name == column) return cell;
    }
    return {};
}

std::optional<double> Row::number(std::string_view column) const {
    const Cell cell = at(column);
    if (const auto* whole = std::get_if<int>(&cell)) return *whole;
    if (const auto* real = std::get_if<double>(&cell)) return *real;
    return std::nullopt;
}

std::vector<Row> rows(const Progress& progress) {
    std::vector<Row> all;
    for (const int table : progress.settings().tables) {
        const auto table_of = [](const Record& record) { return record.piece.table; };
        const Records records(std::ranges::lower_bound(progress.records(), table, {}, table_of),
                              std::ranges::upper_bound(progress.records(), table, {}, table_of));
        if (table > last_thesis_table) {
            std::ranges::move(protection_rows(records), std::back_inserter(all));
        } else if (table == benchmark_table) {
            for (const auto& record : records) {
                for (int step = 0; step < 3; ++step) all.push_back(benchmark_row(record, step));
            }
        } else if (!records.empty()) {
            for (int step = 0; step <= rho_steps; ++step) {
                all.push_back(means_row(records, step, progress.settings().scenarios > 0));
            }
        }
    }
    return all;
}

double most_undecided_pct(const std::vector<Row>& rows) {
    double most = 0;
    for (const Row& row : rows) most = std::max(most, row.number("undecided_pct").value_or(0));
    return most;
}

std::vector<Row> rows_of(const std::vector<Row>& all, int table) {
    std::vector<Row> some;
    std::ranges::copy_if(all, std::back_inserter(some),
                         [&](const Row& row) { return row.number("table") == table; });
    return some;
}

}  // namespace depotwise::study
