#include "io/read.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "depotwise/depotwise.hpp"
#include "history/scaling.hpp"
#include "io/benchmarks/leg_rounding.hpp"
#include "io/benchmarks/vrplib.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/greenfield.hpp"
#include "io/histories/days.hpp"
#include "io/histories/present.hpp"
#include "io/plausibility/plausibility.hpp"
#include "io/roads/roads.hpp"
#include "io/tables/read_tables.hpp"
#include "io/text.hpp"
#include "io/units/settle.hpp"
#include "model/validate.hpp"

namespace depotwise {
namespace {

struct Parsed {
    Instance instance;
    /// Its format rules out that x and y are degrees.
    bool surely_planar = false;
};

bool is_json(std::string_view text) {
    const char first = text[text.find_first_not_of(" \t\r\n")];
    return first == '{' || first == '[';
}

/// The step that the `round_to` setting gives.
std::optional<double> rounding_step(const io::Reading& reading) {
    const auto& further = reading.options().settings.further;
    const auto given = further.find("round_to");
    if (given == further.end() || !given->second) return std::nullopt;
    return given->second->value;
}

/// Tells the convention that a benchmark file is read by, unless it is TSPLIB's and suits the file.
Parsed with_rounding_noted(Instance instance, io::Reading& reading) {
    const Travel& travel = instance.travel;
    if (reading.options().settings.rounding || rounding_step(reading) || !travel.matrix.empty())
        return {std::move(instance)};
    if (travel.scale != 1) {
        reading.note(fmt::format(
            "each leg's distance and time are rounded {} {:g}, as in the published costs of such "
            "files; `rounding` none gives exact ones, and `round_to` another step",
            travel.rounding == Rounding::down ? "down to a multiple of" : "to the nearest",
            1 / travel.scale));
    } else if (travel.rounding == Rounding::none) {
        reading.note(
            "distances are not rounded, as in the published costs of such files; "
            "`rounding` nearest gives whole numbers");
    } else if (io::has_decimal_coordinates(instance)) {
        reading.note(
            "the coordinates have decimals, but EDGE_WEIGHT_TYPE rounds each distance to a whole "
            "number; `rounding` none gives the exact cost");
    }
    return {std::move(instance)};
}

/// Comes after the units are settled, since it needs the cost of distance as a number.
void settle_rounding(Instance& instance, io::Reading& reading) {
    const auto& settings = reading.options().settings;
    const auto has_own_cost = [](const Vehicle& type) {
        return type.cost_per_distance.has_value();
    };
    if (settings.cost_per_km && std::ranges::all_of(model::types_of(instance), has_own_cost)) {
        reading.fail(
            "`cost_per_km` is for vehicles without a cost_per_distance of their own, and here each "
            "has one; change it in the instance, which `convert` writes as JSON or tables");
    }
    const auto step = rounding_step(reading);
    if (!step) return;
    if (settings.rounding == Rounding::none)
        reading.fail("`round_to` contradicts `rounding` none; give one of them");
    const Rounding way = instance.travel.rounding;
    io::round_legs(instance, 1 / *step, way == Rounding::none ? Rounding::nearest : way);
}

Parsed parsed_from(std::string bytes, io::Reading& reading) {
    const std::string text = io::text_of(std::move(bytes));
    if (is_json(text)) {
        const io::Json document = io::parse_json(text);
        if (!io::is_schneider(document)) return {io::instance_from_json(document)};
        return {.instance = io::instance_from_schneider(document), .surely_planar = true};
    }
    if (io::is_vrplib(text)) return with_rounding_noted(io::instance_from_vrplib(text), reading);
    if (io::is_solomon(text)) {
        Parsed parsed = with_rounding_noted(io::instance_from_solomon(text), reading);
        parsed.surely_planar = true;
        return parsed;
    }
    if (io::is_cordeau(text)) return {io::instance_from_cordeau(text)};
    if (io::is_dat(text)) return {.instance = io::instance_from_dat(text), .surely_planar = true};
    throw InputError(
        "line 1: this is no known instance format; give JSON, a .dat, VRPLIB, Solomon or Cordeau "
        "file, a "
        "workbook or a folder of tables, or name CSV files with `customers` and `depots`");
}

bool is_folder_or_workbook(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored) || path.extension() == ".xlsx";
}

/// It is validated at the end too, but other tables need valid ids to match theirs.
void validate_for_other_tables(const Instance& instance, const io::Reading& reading) {
    if (!reading.options().distances.empty() || !reading.options().history.empty()) {
        model::validate_so_far(instance);
    }
}

Parsed parsed_at(const std::filesystem::path& path, io::Reading& reading) {
    if (path.empty()) return {io::read_tables(nullptr, reading)};
    if (is_folder_or_workbook(path)) {
        io::TableSource source(path, reading);
        return {io::read_tables(&source, reading)};
    }
    std::string bytes = io::read_file(path);
    if (io::is_workbook(bytes)) {
        io::TableSource source(path, std::move(bytes), reading);
        return {io::read_tables(&source, reading)};
    }
    Parsed input = io::naming_file(path, [&] {
        Parsed parsed = parsed_from(std::move(bytes), reading);
        validate_for_other_tables(parsed.instance, reading);
        return parsed;
    });
    io::apply_table_options(input.instance, reading);
    return input;
}

std::string name_after(const std::filesystem::path& path) {
    std::error_code ignored;
    const auto full = std::filesystem::absolute(path, ignored).lexically_normal();
    return (full.has_filename() ? full : full.parent_path()).stem().string();
}

void review_delays(const Travel& travel, io::Reading& reading) {
    if (travel.gamma && travel.time_deviation == 0 && travel.cost_deviation == 0) {
        reading.warn(
            "the travel's gamma counts delayed legs, but none can be delayed; give "
            "`time_deviation` or `cost_deviation` too");
    }
    for (const auto& [name, share] : {std::pair{"time_deviation", travel.time_deviation},
                                      {"cost_deviation", travel.cost_deviation}}) {
        if (share <= 1) continue;
        reading.warn(fmt::format("`{}` is {:g}, which adds {:g}% to a leg; for {:g}%, give {:g}",
                                 name, share, 100 * share, share, share / 100));
    }
}

/// All that follows once the instance is in memory. `main_file` names it, in errors too.
io::Input completed(Parsed parsed, const std::filesystem::path& main_file, io::Reading& reading,
                    const io::RuleChanges& rules) {
    const auto& options = reading.options();
    io::Input input{std::move(parsed.instance)};
    if (input.instance.name.empty()) input.instance.name = name_after(main_file);
    rules.apply_to(input.instance);
    review_delays(input.instance.travel, reading);
    if (!options.history.empty())
        input.history = read_history(options.history, input.instance, reading);
    if (!options.roads.url.empty()) {
        io::naming_file(main_file, [&] { model::validate_so_far(input.instance); });
        take_roads(input.instance, reading);
    }
    settle_units(input.instance, reading);
    settle_rounding(input.instance, reading);
    if (!input.history.empty()) {
        io::naming_file(main_file, [&] { model::validate_so_far(input.instance); });
        input.review = bring_to_present(input.history, input.instance, reading);
    } else {
        for (Customer& customer : input.instance.customers)
            history::scale(customer, 1 + options.outlook.growth);
    }
    const auto listed = input.instance.depots.size();
    if (options.greenfield.wanted()) {
        io::naming_file(main_file, [&] { model::validate_so_far(input.instance); });
        input.proposed = add_greenfield_sites(input.instance, reading);
    }
    io::naming_file(main_file, [&] { model::validate(input.instance); });
    const bool planar = parsed.surely_planar || options.coordinates == io::Coordinates::plane ||
                        reading.stated().plane.unit.of != nullptr;
    const auto proposed = input.instance.depots.size() - listed;
    for (auto& text : io::check_plausibility(input.instance, planar, proposed))
        reading.warn(std::move(text));
    return input;
}

}  // namespace

io::Input io::read_input(const std::filesystem::path& path, Reading& reading,
                         const RuleChanges& rules) {
    return completed(parsed_at(path, reading), path.empty() ? reading.options().customers : path,
                     reading, rules);
}

io::Input io::take_instance(Instance instance, Reading& reading, const RuleChanges& rules) {
    const std::filesystem::path name = "instance";
    naming_file(name, [&] { validate_for_other_tables(instance, reading); });
    apply_table_options(instance, reading);
    return completed({std::move(instance)}, name, reading, rules);
}

Instance io::instance_in(std::string text) {
    Reading reading;
    return parsed_from(std::move(text), reading).instance;
}

Instance read(const std::filesystem::path& path) {
    if (path.empty()) throw InputError("the instance's name is empty; give a file or a folder");
    // An instance holds no days, so a workbook's history is left to `read_input`.
    io::Reading reading({.outlook = {.as_in_first_release = true}});
    return io::read_input(path, reading).instance;
}

}  // namespace depotwise
