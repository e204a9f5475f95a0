#include "tasks/sources.hpp"

#include "options/read_declarations.hpp"

namespace depotwise::tasks {

void InstanceSource::declare(Parameters& parameters) {
    parameters({"instance", "INSTANCE",
                "A workbook, a folder of tables, our JSON, or a VRPLIB or benchmark file."},
               options_.instance)
        .operand = true;
    parameters.group("Instance");
    options::each_change_option(options_, parameters);
    const auto take_as_share = [&](std::string_view name, std::optional<double>& share) {
        parameters.named(name).take = [&share](const std::string& text) {
            share = io::share_of(api::parse_amount(text, io::Quantity::share));
        };
    };
    take_as_share("deviation", options_.deviation);
    parameters({"quiet", "", "Leaves out the summary and the notes on how it was read."}, quiet_);

    parameters.group("Volume");
    options::each_outlook_option(options_, parameters);

    parameters.group("Worst case");
    options::each_budget_option(options_, parameters);
    take_as_share("time_deviation", options_.time_deviation);
    take_as_share("cost_deviation", options_.cost_deviation);

    parameters.group("Vehicle and travel (these override the instance)");
    const auto declare_setting = [&](const options::Option& option, io::Quantity = {}) {
        parameters.custom(option, [this, name = std::string(option.name)](const std::string& text) {
            options_.settings[name] = text;
        });
    };
    options::each_amount_setting(declare_setting);
    declare_setting(options::days_per_year_option);
    declare_setting(options::rounding_option);

    parameters.group("Without a list of sites");
    options::each_greenfield_option(options_, parameters);
    parameters.group("Roads");
    options::each_road_option(options_.roads, parameters);
    parameters.group("Tables (CSV or .xlsx)");
    options::each_table_option(options_, parameters);
}

void InstanceSource::declare_days(Parameters& parameters) {
    parameters(options::days_option, options_.days);
}

Input InstanceSource::load(const Host& host, api::UnusedOptions unused, const RunOptions& earlier) {
    options_.earlier = earlier;
    Listener listener = host.listener;
    if (quiet_) listener.note = nullptr;
    roads_ = options_.roads;
    return api::load_input(std::move(options_), listener, unused);
}

Parameter& ResultSource::declare(Parameters& parameters, const options::Option& option) {
    name_ = option.name;
    return parameters(option, input_);
}

void ResultSource::declare_operand(Parameters& parameters, const options::Option& option) {
    Parameter& added = declare(parameters, option);
    added.operand = added.required = true;
}

api::Paths ResultSource::files() const {
    if (input_.index() != 0 || !given()) return {};
    return {std::get<0>(input_)};
}

Result ResultSource::load() {
    auto* result = std::get_if<Result>(&input_);
    return result != nullptr ? std::move(*result) : read_result(std::get<0>(input_));
}

}  // namespace depotwise::tasks
