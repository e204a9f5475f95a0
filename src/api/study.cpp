#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/cluster.hpp"
#include "api/listening.hpp"
#include "api/output_guards.hpp"
#include "io/files.hpp"
#include "model/tolerance.hpp"
#include "options/limits.hpp"
#include "options/thesis_declarations.hpp"
#include "report/study_text.hpp"
#include "thesis/study/figures.hpp"
#include "thesis/study/study_file.hpp"

namespace depotwise {
namespace api {
namespace {

/// Saving waits this long after the last save, or 20 times as long as that one took.
constexpr double least_seconds_between_saves = 1;
constexpr int all_figures[] = {4, 5, 6, 11, 12, 13, 14};

study::Settings experiment_of(const StudyOptions& options) {
    std::vector<int> tables = options.table;
    std::ranges::sort(tables);
    tables.erase(std::unique(tables.begin(), tables.end()), tables.end());
    if (tables.empty() && !options.figures.empty()) tables = study::tables_for_figure(6);
    if (tables.empty()) throw InputError("name an experiment, such as `table` 5");
    study::Settings settings{.tables = std::move(tables),
                             .seed = options.seed,
                             .instances = options.instances,
                             .scenarios = options.scenarios,
                             .slack = options::slack_measure_of(options.slack, options.method),
                             .method = options.method,
                             .inequalities = options.inequalities,
                             .iterations = options.iterations,
                             .solve_limit = options.solve_limit,
                             .prins_folder = options.prins};
    study::validate(settings);
    return settings;
}

std::vector<study::Piece> slice_of(const StudyOptions& options, const study::Settings& settings) {
    const auto [first, end] = options.range.value_or(std::pair(0, settings.instances));
    std::vector<study::Piece> pieces = study::pieces(settings, first, end);
    if (first < 0 || end > settings.instances || pieces.empty()) {
        throw InputError(fmt::format(
            "`range` {}:{} lies beyond the study's instances; lower it, or raise `instances`",
            first, end));
    }
    return pieces;
}

DataTable table_of_rows(const std::vector<study::Row>& rows) {
    DataTable table{"rows"};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const auto& [name, cell] : rows[row].cells) {
            auto column = std::ranges::find(table.columns, name, &DataColumn::name);
            if (column == table.columns.end()) {
                column = table.columns.insert(column, {name, std::vector(rows.size(), std::nan("")),
                                                       std::vector<std::string>(rows.size())});
            }
            std::visit(
                [&]<typename Value>(const Value& value) {
                    if constexpr (std::is_arithmetic_v<Value>) column->numbers[row] = value;
                    if constexpr (std::is_same_v<Value, std::string>) column->texts[row] = value;
                },
                cell);
        }
    }
    return table;
}

/// One call of `run_study`.
class StudyJob {
public:
    StudyJob(Cluster& cluster, const StudyOptions& options, const Listener& listener)
        : cluster_(cluster), options_(options), out_(options.out), listener_(listener) {}

    Study run() {
        options::each_experiment_option(options_, options::require_in_range);
        options::each_limit_option(options_, options::require_in_range);
        require_json_name(out_);
        require_safe_output("out", out_, {});
        const bool merges = !options_.merge.empty();
        study::Progress progress = merges ? merged() : study::Progress(experiment_of(options_));
        const auto slice =
            merges ? std::vector<study::Piece>() : slice_of(options_, progress.settings());
        if (std::filesystem::is_regular_file(out_) && !std::filesystem::is_empty(out_)) {
            const int asked = progress.settings().instances;
            absorb(progress, out_);
            if (const int held = progress.settings().instances; held > asked) {
                note(listener_, fmt::format("{} is a study of {} instances, and all count",
                                            out_.string(), held));
            }
        }
        const std::vector<int> figures = prepare_figures(progress.settings());
        work(progress, slice);
        return deliver(progress, figures);
    }

private:
    study::Progress merged() const {
        study::Progress progress = study::read_study(options_.merge.front());
        for (std::size_t slice = 1; slice < options_.merge.size(); ++slice) {
            absorb(progress, options_.merge[slice]);
        }
        return progress;
    }

    static void absorb(study::Progress& progress, const std::filesystem::path& file) {
        const study::Progress saved = study::read_study(file);
        io::naming_file(file, [&] { progress.merge(saved); });
    }

    std::filesystem::path figure_path(int figure) const {
        return options_.figures / fmt::format("figure-{}.svg", figure);
    }

    /// The figures that these tables give, once it is sure that they can be written.
    std::vector<int> prepare_figures(const study::Settings& settings) const {
        std::vector<int> figures;
        if (options_.figures.empty()) return figures;
        for (const int figure : all_figures) {
            if (std::ranges::includes(settings.tables, study::tables_for_figure(figure))) {
                figures.push_back(figure);
            }
        }
        if (figures.empty()) {
            throw InputError(
                "Figure 4 needs Table 5, Figure 5 Tables 5 to 7, and Figure 6 Tables "
                "3 to 7; add them to `table`, or one of Tables 11 to 14");
        }
        std::error_code reported_below;
        std::filesystem::create_directories(options_.figures, reported_below);
        Paths kept = options_.merge;
        if (!out_.empty()) kept.push_back(out_);
        for (const int figure : figures) require_safe_output("figures", figure_path(figure), kept);
        return figures;
    }

    void save(const study::Progress& progress) {
        if (out_.empty()) return;
        const double began = base::now();
        io::write_file(out_, study::study_json(progress, true));
        next_save_ =
            base::now() + std::max(least_seconds_between_saves, 20 * (base::now() - began));
    }

    void work(study::Progress& progress, std::vector<study::Piece> slice) {
        const std::size_t asked = slice.size();
        std::size_t done = std::erase_if(slice, [&](auto piece) { return progress.has(piece); });
        if (done > 0)
            note(listener_, fmt::format("{} of the {} instances were done already", done, asked));
        const base::Deadline deadline(
            options_.time_limit.value_or(model::infinity) - (base::now() - start_), options_.stop);
        // A pipe or a terminal would get every version of the file.
        const bool save_on_the_way = !out_.empty() && (!std::filesystem::exists(out_) ||
                                                       std::filesystem::is_regular_file(out_));
        const auto take = [&](study::Record record) {
            progress.add(std::move(record));
            ++done;
            if (options_.progress)
                options_.progress("instances",
                                  static_cast<double>(done) / static_cast<double>(asked));
            if (save_on_the_way && base::now() >= next_save_) save(progress);
        };
        try {
            cluster_.run_pieces(progress.settings(), slice, options::threads_of(options_.threads),
                                deadline, take);
        } catch (const Error&) {
            if (!progress.records().empty()) save(progress);
            throw;
        }
        if (progress.records().empty()) {
            throw NoPlanError("no instance was done before the run ended; give it more time");
        }
        save(progress);
        if (done < asked) {
            warn(listener_,
                 fmt::format("stopped after {} of the {} instances; {}", done, asked,
                             !out_.empty() ? "the same run goes on from there"
                                           : "with `out`, a later run could go on from there"));
        } else if (!options_.merge.empty() && !progress.complete()) {
            warn(listener_, "these files do not hold every instance of the study");
        }
    }

    Study deliver(const study::Progress& progress, const std::vector<int>& figures) const {
        const auto cut_short = std::ranges::count_if(progress.records(), [](const auto& record) {
            return !std::ranges::all_of(record.outcomes, &study::Outcome::proven);
        });
        if (cut_short > 0) {
            warn(listener_,
                 fmt::format("the plans of {} of the {} instances are not all proven optimal, and "
                             "still count in the means; a larger `solve_limit` may prove them",
                             cut_short, progress.records().size()));
        }
        const std::vector<study::Row> rows = study::rows(progress);
        if (const double most = study::most_undecided_pct(rows); most > 0) {
            warn(listener_,
                 fmt::format("some days are undecided, up to {:.3g}% for a row; they count neither "
                             "as served nor as failed, and stand in the column undecided_pct",
                             most));
        }
        for (const int figure : figures) {
            io::write_file(figure_path(figure), study::figure_svg(figure, rows));
            note(listener_, "wrote " + figure_path(figure).string());
        }
        return {.complete = progress.complete(),
                .rows = table_of_rows(rows),
                .text = report::study_tables(progress),
                .csv = report::study_csv(rows),
                .json = study::study_json(progress, false)};
    }

    Cluster& cluster_;
    const StudyOptions& options_;
    const std::filesystem::path& out_;
    const Listener& listener_;
    const double start_ = base::now();
    double next_save_ = start_ + least_seconds_between_saves;
};

}  // namespace

Study run_study_on(Cluster& cluster, const StudyOptions& options, const Listener& listener) {
    return StudyJob(cluster, options, listener).run();
}

}  // namespace api

Study run_study(const StudyOptions& options, const Listener& listener) {
    api::Cluster here;
    return api::run_study_on(here, options, listener);
}

}  // namespace depotwise
