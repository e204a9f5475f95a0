#include <fmt/core.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "command.hpp"
#include "console.hpp"
#include "embedding.hpp"
#include "io/files.hpp"
#include "model/tolerance.hpp"
#include "output_flags.hpp"
#include "run_control.hpp"
#include "study_file.hpp"
#include "study_flags.hpp"
#include "study_text.hpp"
#include "thesis/study/figures.hpp"

namespace depotwise::app {
namespace {

/// Saving waits this long after the last save, or 20 times as long as that one took.
constexpr double least_seconds_between_saves = 1;
constexpr int thesis_figures[] = {4, 5, 6};

class StudyCommand : public Command {
public:
    void declare(Flags& flags) override {
        experiment_.declare(flags);
        flags.group("Limits");
        flags.option("--time-limit", "SECONDS", time_limit_,
                     "Stops after this long, with the instances that are done.", {0.001});
        flags.option("--threads", "N", threads_, "Default, or 0: all cores.", {0, 1024});
        flags.group("Output");
        flags.toggle("--json", json_, "Prints JSON in place of the table.");
        flags.toggle("--csv", csv_, "Prints CSV in place of the table.");
        flags.option(
            "--out", "FILE", out_,
            "Saves the study as JSON while it runs, and goes on from what the file holds.");
        flags.repeated("--merge", "FILE", slices_,
                       "Joins files that --out wrote, and runs nothing. Give it once for each.");
        flags.option("--figures", "FOLDER", figures_,
                     "Writes Figures 4 to 6 there as SVG. Without --table it runs Tables 3 to 7.");
    }

    Exit run() override {
        if (json_ && csv_) throw InputError("give --json or --csv, not both");
        if (out_ && out_->extension() == ".csv") {
            throw InputError("--out saves JSON; for CSV, give --csv and redirect the output");
        }
        if (out_) require_json_name(*out_);
        if (out_) require_safe_output("--out", *out_, {});
        study::Progress progress = slices_.empty() ? fresh() : merged();
        const std::vector<study::Piece> slice =
            slices_.empty() ? experiment_.slice(progress.settings()) : std::vector<study::Piece>();
        if (out_ && std::filesystem::is_regular_file(*out_) && !std::filesystem::is_empty(*out_)) {
            const int asked = progress.settings().instances;
            absorb(progress, *out_);
            if (const int held = progress.settings().instances; held > asked) {
                note(fmt::format("{} is a study of {} instances, and all count", out_->string(),
                                 held));
            }
        }
        const std::vector<int> figures = prepare_figures(progress.settings());
        work(progress, slice);
        deliver(progress, figures);
        return Exit::done;
    }

private:
    study::Progress fresh() const {
        return study::Progress(
            experiment_.settings(figures_ ? study::tables_for_figure(6) : std::vector<int>()));
    }

    study::Progress merged() const {
        if (experiment_.given()) {
            throw InputError("--merge takes the experiment from its files; leave out its flags");
        }
        study::Progress progress = read_study(slices_.front());
        for (std::size_t slice = 1; slice < slices_.size(); ++slice) {
            absorb(progress, slices_[slice]);
        }
        return progress;
    }

    static void absorb(study::Progress& progress, const std::filesystem::path& file) {
        const study::Progress saved = read_study(file);
        io::naming_file(file, [&] { progress.merge(saved); });
    }

    std::filesystem::path figure_path(int figure) const {
        return figures_.value_or("") / fmt::format("figure-{}.svg", figure);
    }

    /// The figures that these tables give, once it is sure that they can be written.
    std::vector<int> prepare_figures(const study::Settings& settings) const {
        std::vector<int> figures;
        if (!figures_) return figures;
        for (const int figure : thesis_figures) {
            if (std::ranges::includes(settings.tables, study::tables_for_figure(figure))) {
                figures.push_back(figure);
            }
        }
        if (figures.empty()) {
            throw InputError(
                "Figure 4 needs Table 5, Figure 5 Tables 5 to 7, and Figure 6 Tables "
                "3 to 7; add them to --table");
        }
        std::error_code reported_below;
        std::filesystem::create_directories(*figures_, reported_below);
        std::vector<std::filesystem::path> kept(slices_.begin(), slices_.end());
        if (out_) kept.push_back(*out_);
        for (const int figure : figures)
            require_safe_output("--figures", figure_path(figure), kept);
        return figures;
    }

    void save(const study::Progress& progress) {
        if (!out_) return;
        const double began = base::now();
        io::write_file(*out_, study_json(progress, true));
        next_save_ =
            base::now() + std::max(least_seconds_between_saves, 20 * (base::now() - began));
    }

    void work(study::Progress& progress, std::vector<study::Piece> slice) {
        const std::size_t asked = slice.size();
        std::size_t done = std::erase_if(slice, [&](auto piece) { return progress.has(piece); });
        if (done > 0) note(fmt::format("{} of the {} instances were done already", done, asked));
        const base::Deadline deadline(time_limit_.value_or(model::infinity) - seconds_since_start(),
                                      catch_interrupt());
        // A pipe or a terminal would get every version of the file.
        const bool save_on_the_way =
            out_ && (!std::filesystem::exists(*out_) || std::filesystem::is_regular_file(*out_));
        const auto show_progress = progress_reporter();
        const auto take = [&](study::Record record) {
            progress.add(std::move(record));
            show_progress("instances", static_cast<double>(++done) / static_cast<double>(asked));
            if (save_on_the_way && base::now() >= next_save_) save(progress);
        };
        try {
            if (Cluster* cluster = embedding.cluster) {
                cluster->run_pieces(progress.settings(), slice, deadline, take);
            } else {
                study::run_pieces(progress.settings(), slice,
                                  threads_ > 0 ? threads_ : base::available_cores(), deadline,
                                  take);
            }
        } catch (const Error&) {
            if (!progress.records().empty()) save(progress);
            throw;
        }
        if (progress.records().empty()) {
            throw NoPlanError("no instance was done before the run ended; give it more time");
        }
        save(progress);
        if (done < asked) {
            warn(fmt::format("stopped after {} of the {} instances; {}", done, asked,
                             out_ ? "the same command goes on from there"
                                  : "with --out, a later run could go on from there"));
        } else if (!slices_.empty() && !progress.complete()) {
            warn("these files do not hold every instance of the study");
        }
    }

    void deliver(const study::Progress& progress, const std::vector<int>& figures) const {
        const auto cut_short = std::ranges::count_if(progress.records(), [](const auto& record) {
            return !std::ranges::all_of(record.outcomes, &study::Outcome::proven);
        });
        if (cut_short > 0) {
            warn(
                fmt::format("the plans of {} of the {} instances are not all proven optimal, and "
                            "still count in the means; a larger --solve-limit may prove them",
                            cut_short, progress.records().size()));
        }
        const std::vector<study::Row> rows = study::rows(progress);
        for (const int figure : figures) {
            io::write_file(figure_path(figure), study::figure_svg(figure, rows));
            note("wrote " + figure_path(figure).string());
        }
        if (json_) {
            print(study_json(progress, false));
        } else {
            print(csv_ ? study_csv(rows) : study_tables(progress));
        }
    }

    StudyFlags experiment_;
    std::optional<double> time_limit_;
    int threads_ = 0;
    bool json_ = false;
    bool csv_ = false;
    std::optional<std::filesystem::path> out_;
    std::optional<std::filesystem::path> figures_;
    std::vector<std::string> slices_;
    double next_save_ = base::now() + least_seconds_between_saves;
};

const Registration<StudyCommand> study_command({
    .name = "study",
    .rank = 70,
    .summary = "Runs the thesis' experiments, and shows its figures beside ours.",
    .examples = "depotwise study --table 5\n"
                "depotwise study --figures figures\n"
                "depotwise study --table 8 --prins benchmarks/prins --solve-limit 60\n"
                "depotwise study --table 5 --instances 2000 --range 0:1000 --out first.json\n"
                "depotwise study --merge first.json --merge second.json --csv",
});

}  // namespace
}  // namespace depotwise::app
