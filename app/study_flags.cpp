#include "study_flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"

namespace depotwise::app {

void StudyFlags::declare(Flags& flags) {
    Flags own;
    own.custom("--table", "LIST",
               "The thesis' tables to run, from 3 to 10, such as 5 or 5,6,7; or `all`, which "
               "includes Table 8 if --prins is given.",
               [this](const std::string& text) { take_tables(text); });
    own.option("--instances", "N", settings_.instances,
               "Instances of each table. Default: 100, and all 15 of Table 8.", {1});
    own.custom("--range", "A:B",
               "Runs only the instances from A up to but not including B, from 0.",
               [this](const std::string& text) { take_range(text); });
    own.option("--scenarios", "N", settings_.scenarios, "Days for each instance. Default: 20.");
    own.option("--seed", "N", settings_.seed, "Seeds the instances and the days. Default: 1.");
    own.option(
        "--slack", "MEASURE", slack_,
        "shortfall or flow, the thesis' own. Default: shortfall, or flow with --method mip.");
    own.option("--method", "NAME", settings_.method,
               "As for `solve`; mip is the thesis' own, and takes hours. Default: auto.");
    own.option("--inequalities", "SET", settings_.inequalities,
               "For --method mip: none, known, all (the default) or printed.");
    own.option("--iterations", "N", settings_.iterations, "A limit on the work for one instance.",
               {1});
    own.option("--solve-limit", "SECONDS", settings_.solve_limit,
               "The most time for one instance. In Table 8 it is for one MIP (default: 10; the "
               "thesis: 3600), and 0 skips the MIPs.");
    own.option("--prins", "FOLDER", settings_.prins_folder,
               "Where coord20-5-1.dat and the other Prins files are, for Table 8.");

    flags.group("Experiment");
    for (const Flag& flag : own.all()) {
        flags.custom(flag.name, flag.value_name, flag.help,
                     [this, take = flag.take](const std::string& text) {
                         given_ = true;
                         take(text);
                     });
    }
}

void StudyFlags::take_tables(const std::string& text) {
    all_tables_ = text == "all";
    if (all_tables_) return;
    const char* const remedy =
        "give tables from 3 to 10, such as 5 or 5,6,7, or `all`; `compare` gives Table 1";
    std::vector<double> numbers;
    try {
        parse_value(text, numbers, {3, 10});
    } catch (const InputError&) {
        throw InputError(remedy);
    }
    if (std::ranges::any_of(numbers, [](double number) { return number != std::floor(number); })) {
        throw InputError(remedy);
    }
    std::ranges::sort(numbers);
    settings_.tables.assign(numbers.begin(), std::unique(numbers.begin(), numbers.end()));
}

void StudyFlags::take_range(const std::string& text) {
    const char* const remedy = "give two whole numbers, the lower first, such as 0:50";
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) throw InputError(remedy);
    auto& [first, end] = range_.emplace();
    try {
        parse_value(text.substr(0, colon), first);
        parse_value(text.substr(colon + 1), end);
    } catch (const InputError&) {
        throw InputError(remedy);
    }
    if (first >= end) throw InputError(remedy);
}

study::Settings StudyFlags::settings(std::vector<int> usual_tables) const {
    study::Settings settings = settings_;
    if (all_tables_) {
        settings.tables = {3, 4, 5, 6, 7, 8, 9, 10};
        if (settings.prins_folder.empty()) std::erase(settings.tables, study::benchmark_table);
    }
    if (settings.tables.empty()) settings.tables = std::move(usual_tables);
    if (settings.tables.empty()) throw InputError("name an experiment, such as --table 5");
    settings.slack = slack_.value_or(settings.method == Method::mip ? SlackMeasure::flow
                                                                    : SlackMeasure::shortfall);
    study::validate(settings);
    return settings;
}

std::vector<study::Piece> StudyFlags::slice(const study::Settings& settings) const {
    const auto [first, end] = range_.value_or(std::pair(0, settings.instances));
    std::vector<study::Piece> pieces = study::pieces(settings, first, end);
    if (end > settings.instances || pieces.empty()) {
        throw InputError(fmt::format(
            "--range {}:{} lies beyond the study's instances; lower it, or raise --instances",
            first, end));
    }
    return pieces;
}

}  // namespace depotwise::app
