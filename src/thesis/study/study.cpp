#include "thesis/study/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <thread>

#include "base/parallel.hpp"
#include "depotwise/errors.hpp"
#include "options/thesis_declarations.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/protection.hpp"
#include "thesis/study/published.hpp"

namespace depotwise::study {

void validate(const Settings& settings) {
    if (settings.tables.empty()) throw InputError("name a table, from 3 to 14");
    for (const int table : settings.tables) {
        if (table >= 3 && table <= last_table) continue;
        throw InputError(fmt::format("the experiments are Tables 3 to 14, not {}{}", table,
                                     table == 1 ? "; 'compare' gives Table 1" : ""));
    }
    if (std::ranges::adjacent_find(settings.tables, std::greater_equal()) !=
        settings.tables.end()) {
        throw InputError("list the tables in rising order, each once");
    }
    options::require_in_range(options::study_instances_option, settings.instances);
    options::require_in_range(options::study_scenarios_option, settings.scenarios);
    if (settings.tables.back() > last_thesis_table && settings.scenarios == 0)
        throw InputError("Tables 11 to 14 compare designs on days; give `scenarios` 1 or more");
    if (!settings.solve_limit) return;
    const double limit = *settings.solve_limit;
    if (!std::isfinite(limit) || limit < 0 ||
        (limit == 0 && settings.tables != std::vector{benchmark_table})) {
        throw InputError("the solve limit must be a positive number of seconds, or 0 for Table 8");
    }
}

int instance_count(const Settings& settings, int table) {
    if (is_of_prins_files(table)) return std::min<int>(settings.instances, prins_files.size());
    if (table != benchmark_table) return settings.instances;
    return std::min(settings.instances, static_cast<int>(published_benchmarks().size()));
}

std::vector<Piece> pieces(const Settings& settings, int first, int end) {
    std::vector<Piece> all;
    for (const int table : settings.tables) {
        const int last = std::min(end, instance_count(settings, table));
        for (int index = std::max(first, 0); index < last; ++index) all.push_back({table, index});
    }
    return all;
}

std::optional<Record> run_piece(const Settings& settings, Piece piece,
                                const std::atomic<bool>* stop) {
    validate(settings);
    if (!std::ranges::binary_search(settings.tables, piece.table) || piece.index < 0 ||
        piece.index >= instance_count(settings, piece.table)) {
        throw InputError(
            fmt::format("this study has no instance {} of Table {}", piece.index, piece.table));
    }
    const auto stopped = [&] { return stop != nullptr && stop->load(); };
    if (stopped()) return std::nullopt;
    try {
        auto* run = piece.table == benchmark_table ? run_benchmark : run_sampled;
        if (piece.table > last_thesis_table) run = run_protections;
        Record record = run(settings, piece, stop);
        if (!stopped()) return record;
    } catch (const NoPlanError&) {
        if (!stopped()) throw;
    }
    return std::nullopt;
}

void run_pieces(const Settings& settings, const std::vector<Piece>& work, int threads,
                const base::Deadline& deadline, const std::function<void(Record)>& take) {
    // A missing file should not come to light an hour into the run.
    for (const Piece piece : work) {
        if (piece.table == benchmark_table) benchmark_instance(settings, piece.index);
        if (is_of_prins_files(piece.table)) protection_instance(settings, piece);
    }
    // Pieces are stopped and not told the deadline: one that hurried would give another record.
    std::atomic<bool> stop = deadline.passed();
    const std::jthread watch([&](const std::stop_token& done) {
        while (!done.stop_requested() && !stop) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            stop = deadline.passed();
        }
    });
    std::mutex one_at_a_time;
    base::parallel_for(static_cast<int>(work.size()), threads, [&](int item, int) {
        std::optional<Record> record = run_piece(settings, work[item], &stop);
        const std::lock_guard lock(one_at_a_time);
        if (record) take(std::move(*record));
    });
}

}  // namespace depotwise::study
