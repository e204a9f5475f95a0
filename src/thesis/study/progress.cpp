#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "thesis/study/protection.hpp"
#include "thesis/study/rows.hpp"

namespace depotwise::study {
namespace {

/// The flag of a setting in which two studies differ, or null.
const char* difference(const Settings& a, const Settings& b) {
    if (a.tables != b.tables) return "`table`";
    if (a.seed != b.seed) return "`seed`";
    if (a.scenarios != b.scenarios) return "`scenarios`";
    if (a.method != b.method) return "`method`";
    if (a.slack != b.slack) return "`slack`";
    if (a.inequalities != b.inequalities) return "`inequalities`";
    if (a.iterations != b.iterations) return "`iterations`";
    if (a.solve_limit != b.solve_limit) return "`solve_limit`";
    return nullptr;
}

bool belongs_to(const Settings& settings, const Record& record) {
    const auto [table, index] = record.piece;
    if (!std::ranges::binary_search(settings.tables, table)) return false;
    if (index < 0 || index >= instance_count(settings, table)) return false;
    if (record.redrawn < 0 || record.redrawn > 10'000) return false;
    if (table > last_thesis_table) return record.trials.size() == protections_of(table).size();
    if (table != benchmark_table) return record.outcomes.size() == rho_steps + 1;
    return record.outcomes.size() == 3 && (record.mip_runs.empty() || record.mip_runs.size() == 6);
}

}  // namespace

bool Progress::has(Piece piece) const {
    return std::ranges::binary_search(records_, piece, {}, &Record::piece);
}

bool Progress::complete() const {
    return records_.size() == pieces(settings_, 0, settings_.instances).size();
}

void Progress::add(Record record) {
    if (!belongs_to(settings_, record)) {
        throw InputError(
            fmt::format("the record of instance {} of Table {} does not fit this study",
                        record.piece.index, record.piece.table));
    }
    if (has(record.piece)) return;
    const auto place = std::ranges::lower_bound(records_, record.piece, {}, &Record::piece);
    records_.insert(place, std::move(record));
}

void Progress::merge(const Progress& other) {
    if (const char* flag = difference(settings_, other.settings_)) {
        throw InputError(fmt::format(
            "it holds a study with another {}; use the same settings, or another file", flag));
    }
    settings_.instances = std::max(settings_.instances, other.settings_.instances);
    for (const auto& record : other.records_) add(record);
}

}  // namespace depotwise::study
