#include "spread.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "depotwise/depotwise.hpp"
#include "io/formats.hpp"
#include "io/json/json_fields.hpp"
#include "io/json/json_writer.hpp"
#include "options/limits.hpp"
#include "recourse/days.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "service_level/reliability.hpp"
#include "thesis/study/study_file.hpp"

namespace depotwise::python {
namespace {

// Small pieces even out the workers' loads, and large ones hide the scheduler's own time.
constexpr std::size_t pieces_per_thread = 8;
constexpr std::size_t most_instances_in_piece = 50;
constexpr std::size_t most_days_in_piece = 1000;
/// Of a time limit; the rest is for sending days and answers.
constexpr double working_share = 0.9;

template <typename Item>
std::vector<std::span<const Item>> cut(const std::vector<Item>& items, std::size_t size) {
    std::vector<std::span<const Item>> parts;
    for (std::size_t first = 0; first < items.size(); first += size) {
        parts.emplace_back(&items[first], std::min(size, items.size() - first));
    }
    return parts;
}

std::size_t even_size(std::size_t items, std::size_t threads, std::size_t most) {
    return std::clamp<std::size_t>(items / (threads * pieces_per_thread), 1, most);
}

std::string study_piece(const study::Settings& settings, std::span<const study::Piece> instances) {
    const std::filesystem::path& prins = settings.prins_folder;
    io::JsonWriter json;
    json.begin_object();
    json.field("prins", prins.empty() ? "" : std::filesystem::absolute(prins).string());
    json.key("instances").begin_list();
    for (const study::Piece instance : instances) {
        json.begin_object();
        json.field("table", instance.table);
        json.field("index", instance.index);
        json.end();
    }
    json.end();
    json.end();
    return json.finish();
}

std::string do_study_piece(study::Settings settings, const io::JsonFields& piece) {
    std::string prins;
    piece.read("prins", prins);
    settings.prins_folder = prins;
    study::Progress done(settings);
    for (const io::Json& item : piece.list("instances")) {
        const io::JsonFields fields(item, "an instance");
        study::Piece instance;
        fields.read_required("table", instance.table);
        fields.read_required("index", instance.index);
        if (auto record = study::run_piece(settings, instance)) done.add(std::move(*record));
    }
    return study::study_json(done, true);
}

/// In a run on one machine, day `first` is searched with the seed plus `first`.
std::string days_piece(const Options& options, std::span<const Day> days, std::size_t first) {
    io::JsonWriter json;
    json.begin_object();
    json.field("seed", options.seed + first);
    json.field("iterations", options.iterations);
    if (options.time_limit) json.field("time_limit", working_share * *options.time_limit);
    json.key("days").begin_list();
    for (const Day& day : days) {
        json.begin_object();
        json.field("name", day.name);
        json.field("traffic", day.traffic);
        json.key("demands").begin_list();
        for (const double demand : day.demands) json.value(demand);
        json.end();
        json.end();
    }
    json.end();
    json.end();
    return json.finish();
}

std::string do_days_piece(const Instance& instance, Result designs, const io::JsonFields& piece) {
    Options options{.threads = 1};
    piece.read_required("seed", options.seed);
    piece.read("iterations", options.iterations);
    piece.read("time_limit", options.time_limit);
    for (const io::Json& item : piece.list("days")) {
        const io::JsonFields fields(item, "a day");
        Day& day = options.days.emplace_back();
        fields.read("name", day.name);
        fields.read("traffic", day.traffic);
        for (const io::Json& demand : fields.list("demands")) day.demands.push_back(demand.number);
    }
    return to_json(evaluate(instance, std::move(designs), options));
}

/// Gives each plan the days of all the answers, in order. Returns how many days that is.
std::size_t join_days(const Instance& instance, const std::vector<Result>& answers,
                      Result& result) {
    const model::Problem problem = model::first_stage_problem(instance);
    const results::Ids ids(instance);
    std::size_t tested = 0;
    for (std::size_t index = 0; index < result.plans.size(); ++index) {
        std::vector<DayResult> days;
        for (const Result& answer : answers) {
            if (answer.plans.empty()) continue;
            if (const auto& part = answer.plans.at(index).evaluation) {
                days.insert(days.end(), part->days.begin(), part->days.end());
            }
        }
        tested = days.size();
        if (days.empty()) continue;
        Plan& plan = result.plans[index];
        const model::Design design = results::listed_design(instance, ids, plan);
        plan.evaluation = recourse::summarise(std::move(days), model::fixed_cost(problem, design));
    }
    return tested;
}

/// Verdicts are quick beside routes, so they are not spread.
void judge_on_history(const Instance& instance, const Options& options, Result& result) {
    const model::Problem problem = model::first_stage_problem(instance);
    const results::Ids ids(instance);
    std::vector<recourse::DesignToTest> designs;
    designs.reserve(result.plans.size());
    for (const Plan& plan : result.plans)
        designs.push_back(
            {results::listed_design(instance, ids, plan), ids.routes_of(plan, problem)});
    const base::Deadline deadline(
        (1 - working_share) * options::time_limit_of(instance, options).value_or(model::infinity),
        options.stop);
    service_level::DayJudge judge(instance, problem, options, designs);
    service_level::state_reliability(instance, options, judge, designs, nullptr, deadline, result);
}

/// All that `evaluate` does besides solving days, its checks included.
Result untested(const Instance& instance, Result result, Options options) {
    options::validate_options(instance, options);
    options.scenarios = 0;
    options.days.clear();
    return evaluate(instance, std::move(result), options);
}

}  // namespace

std::string do_piece(const std::vector<std::string>& shared, const std::string& piece) {
    const io::Json document = io::parse_json(piece);
    const io::JsonFields fields(document, "");
    if (shared.at(0) == "study") {
        return do_study_piece(study::study_from_json(shared.at(1)).settings(), fields);
    }
    return do_days_piece(io::instance_from_json(io::parse_json(shared.at(1))),
                         io::result_from_json(io::parse_json(shared.at(2))), fields);
}

void Spread::run_pieces(const study::Settings& settings, const std::vector<study::Piece>& work,
                        int /*threads_here*/, const base::Deadline& deadline,
                        const std::function<void(study::Record)>& take) {
    const bool quick = std::ranges::count(settings.tables, study::benchmark_table) == 0 &&
                       settings.tables.back() <= study::last_thesis_table &&
                       (settings.method == Method::automatic || settings.method == Method::subsets);
    const std::size_t size = even_size(work.size(), threads(), quick ? most_instances_in_piece : 1);
    Work spread{.shared = {"study", study::study_json(study::Progress(settings), true)}};
    for (const auto part : cut(work, size)) spread.pieces.push_back(study_piece(settings, part));
    spread.take = [&](std::size_t, const std::string& answer) {
        const study::Progress done = study::study_from_json(answer);
        for (const study::Record& record : done.records()) take(record);
    };
    spread.stopped = [&] { return deadline.passed(); };
    run(spread);
}

Result Spread::evaluate(const Instance& instance, Result result, const Options& options) {
    const double start = base::now();
    result = untested(instance, std::move(result), options);
    const std::vector<Day> days = recourse::days_for(instance, options);
    // Each piece may use up a time limit, so then they must all run at once.
    const std::size_t size = options::time_limit_of(instance, options)
                                 ? 1 + (std::max<std::size_t>(days.size(), 1) - 1) / threads()
                                 : even_size(days.size(), threads(), most_days_in_piece);
    Work spread{.shared = {"days", to_json(instance), to_json(result)}};
    for (const auto part : cut(days, size)) {
        spread.pieces.push_back(days_piece(options, part, part.data() - days.data()));
    }
    std::vector<Result> answers(spread.pieces.size());
    double done = 0;
    spread.take = [&](std::size_t piece, const std::string& answer) {
        answers.at(piece) = io::result_from_json(io::parse_json(answer));
        if (options.progress) options.progress("testing on days", ++done / answers.size());
    };
    spread.stopped = [&] { return options.stop != nullptr && options.stop->load(); };
    run(spread);

    result.interrupted = spread.stopped();
    const std::size_t tested = join_days(instance, answers, result);
    // Only a full set of routed days can be told apart by their places in the history.
    if (tested > 0 && tested == days.size() && service_level::judges_history(options))
        judge_on_history(instance, options, result);
    if (tested < days.size()) {
        result.warnings.push_back(fmt::format(
            "the plans were tested on {} of the {} days, since the run {}", tested, days.size(),
            result.interrupted ? "was interrupted" : "reached its time limit"));
    }
    result.options.scenarios = static_cast<int>(days.size());
    result.statistics.seconds = result.statistics.second_stage_seconds = base::now() - start;
    return result;
}

}  // namespace depotwise::python
