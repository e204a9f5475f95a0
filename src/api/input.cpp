#include "api/input.hpp"

#include <algorithm>

#include "api/cluster.hpp"
#include "api/listening.hpp"
#include "api/table_options.hpp"
#include "io/adjust.hpp"
#include "io/histories/days.hpp"
#include "io/read.hpp"
#include "io/summary/summary.hpp"
#include "io/tables/source.hpp"

namespace depotwise {
namespace api {
namespace {

class Loader {
public:
    Loader(ReadOptions options, const Listener& listener)
        : options_(std::move(options)),
          listener_(listener),
          reading_(table_options_of(options_, listener)) {}

    Input load(UnusedOptions unused) {
        try {
            read_all();
            if (unused == UnusedOptions::refuse) reading_.finish();
        } catch (const InputError&) {
            tell();  // The notes so far may explain the error.
            throw;
        }
        tell();
        return std::move(input_);
    }

private:
    io::Input read_instance() {
        io::RuleChanges rules;
        io::copy_rule_changes(input_, rules);
        if (auto* instance = std::get_if<Instance>(&options_.instance))
            return io::take_instance(std::move(*instance), reading_, rules);
        const auto& path = std::get<std::filesystem::path>(options_.instance);
        const auto& tables = reading_.options();
        if (path.empty() && tables.customers.empty() && tables.depots.empty()) {
            throw InputError(
                "`instance` is missing; give a file or a folder, or `customers` and `depots`");
        }
        return io::read_input(path, reading_, rules);
    }

    void read_all() {
        io::copy_rule_changes(options_.earlier, input_);
        io::copy_rule_changes(options_, input_);
        io::Input read = read_instance();
        const auto days = source_of(options_.days, "days");
        // With those that `first` leaves out, whose orders are then no error.
        Instance everyone;
        if (!days.empty()) everyone.customers = read.instance.customers;
        input_.first = options_.first ? options_.first : options_.earlier.first;
        input_.deviation = options_.deviation ? options_.deviation : options_.earlier.deviation;
        input_.instance = io::adjusted(std::move(read.instance), input_.first, input_.deviation);
        input_.greenfield = std::move(read.proposed);
        input_.history = std::move(read.history);
        input_.history_review = std::move(read.review);
        record_outlook();
        if (listener_.note) listener_.note(io::summary_of(input_.instance));
        if (!days.empty()) input_.days = io::read_days(days, everyone, reading_);
        for (auto* orders : {&input_.history, &input_.days})
            io::keep_first_orders(*orders, input_.instance);
    }

    void record_outlook() {
        const io::Outlook& outlook = reading_.options().outlook;
        if (options_.since && input_.history.empty())
            throw InputError("`since` cuts a history of orders; give `history` FILE");
        if (!outlook.since.empty()) input_.since = outlook.since;
        input_.trend = outlook.trend;
        // The zero tells a run without a trend from one of release 0.1.
        if (outlook.growth != 0 || (!outlook.trend && !outlook.as_in_first_release))
            input_.growth = outlook.growth;
    }

    void tell() {
        for (const auto& text : reading_.take_notes()) note(listener_, text);
        for (auto& text : reading_.take_warnings())
            warn(listener_, input_.warnings.emplace_back(std::move(text)));
    }

    ReadOptions options_;
    const Listener& listener_;
    io::Reading reading_;
    Input input_;
};

void put_input_warnings_first(const Input& input, Result& result) {
    std::erase_if(result.warnings,
                  [&](const auto& text) { return std::ranges::count(input.warnings, text) > 0; });
    result.warnings.insert(result.warnings.begin(), input.warnings.begin(), input.warnings.end());
}

void record_changes(const Input& input, RunOptions& options) {
    options.deviation = input.deviation;
    options.first = input.first;
    options.since = input.since;
    options.growth = input.growth;
    options.trend = input.trend;
    io::copy_rule_changes(input, options);
    if (!input.greenfield.empty()) options.greenfield = input.greenfield;
}

/// Costs and slacks belong to the instance as it was solved, and `check` must see that one.
void record_changes_for_days(const Input& input, Result& result) {
    RunOptions now = result.options;
    record_changes(input, now);
    if (input.history.empty()) now.trend = result.options.trend;
    if (result.options.greenfield.empty()) result.options.greenfield = now.greenfield;
    if (std::ranges::none_of(result.plans,
                             [](const Plan& plan) { return plan.cost.has_value(); })) {
        result.options = now;
    } else if (now != result.options) {
        result.warnings.emplace_back(
            "the days follow this run's changes, such as `deviation` or `first`; costs and slacks "
            "are still those of the instance as it was solved");
    }
}

}  // namespace

Input load_input(ReadOptions options, const Listener& listener, UnusedOptions unused) {
    return Loader(std::move(options), listener).load(unused);
}

std::vector<std::filesystem::path> files_read_for(const ReadOptions& options) {
    std::vector<std::filesystem::path> files;
    const auto add = [&](const auto& input) {
        const auto* path = std::get_if<std::filesystem::path>(&input);
        if (path == nullptr || path->empty()) return;
        files.push_back(*path);
        for (const auto& file : io::input_tables_in(*path)) files.push_back(file);
    };
    add(options.instance);
    for (const auto* table : {&options.customers, &options.depots, &options.distances,
                              &options.history, &options.days, &options.vehicles, &options.times}) {
        add(*table);
    }
    return files;
}

Options with_days_of(const Input& input, Options options) {
    if (!input.days.empty()) options.days = input.days;
    if (!input.history.empty()) options.history = input.history;
    return options;
}

Result evaluate_on(Cluster& cluster, const Input& input, Result result, Options options) {
    result = cluster.evaluate(input.instance, std::move(result),
                              with_days_of(input, std::move(options)));
    record_changes_for_days(input, result);
    // A recommendation stays as it was, and with it the history that it was made from.
    if (!result.history || !result.recommendation) result.history = input.history_review;
    put_input_warnings_first(input, result);
    return result;
}

}  // namespace api

Input read_input(ReadOptions options, const Listener& listener) {
    return api::load_input(std::move(options), listener, api::UnusedOptions::refuse);
}

Result solve(const Input& input, Options options) {
    Result result = solve(input.instance, api::with_days_of(input, std::move(options)));
    api::record_changes(input, result.options);
    result.history = input.history_review;
    api::put_input_warnings_first(input, result);
    return result;
}

Result evaluate(const Input& input, Result result, Options options) {
    api::Cluster here;
    return api::evaluate_on(here, input, std::move(result), std::move(options));
}

}  // namespace depotwise
