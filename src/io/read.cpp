#include "io/read.hpp"

#include <algorithm>
#include <cmath>

#include "depotwise/depotwise.hpp"
#include "io/benchmarks/vrplib.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/greenfield.hpp"
#include "io/histories/days.hpp"
#include "io/plausibility/plausibility.hpp"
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

/// VRPLIB's usual rounding suits its usual coordinates, which are whole and large.
void note_rounding(const Instance& instance, io::Reading& reading) {
    const auto has_decimals = [](const Customer& customer) {
        const auto [x, y] = customer.position.value_or(Position{});
        return x != std::floor(x) || y != std::floor(y);
    };
    if (instance.travel.rounding == Rounding::none || reading.options().settings.rounding ||
        std::ranges::none_of(instance.customers, has_decimals)) {
        return;
    }
    reading.note(
        "the coordinates have decimals, but EDGE_WEIGHT_TYPE rounds each distance to a whole "
        "number; `rounding` none gives the exact cost");
}

Parsed parsed_from(std::string bytes, io::Reading& reading) {
    const std::string text = io::text_of(std::move(bytes));
    if (is_json(text)) {
        const io::Json document = io::parse_json(text);
        if (!io::is_schneider(document)) return {io::instance_from_json(document)};
        return {.instance = io::instance_from_schneider(document), .surely_planar = true};
    }
    if (io::is_vrplib(text)) {
        Parsed parsed{io::instance_from_vrplib(text)};
        note_rounding(parsed.instance, reading);
        return parsed;
    }
    if (io::is_cordeau(text)) return {io::instance_from_cordeau(text)};
    if (io::is_dat(text)) return {.instance = io::instance_from_dat(text), .surely_planar = true};
    throw InputError(
        "line 1: this is no known instance format; give JSON, a .dat, VRPLIB or Cordeau file, a "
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

/// All that follows once the instance is in memory. `main_file` names it, in errors too.
io::Input completed(Parsed parsed, const std::filesystem::path& main_file, io::Reading& reading) {
    const auto& options = reading.options();
    io::Input input{std::move(parsed.instance)};
    if (input.instance.name.empty()) input.instance.name = name_after(main_file);
    if (!options.history.empty())
        input.history = read_history(options.history, input.instance, reading);
    settle_units(input.instance, reading);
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

io::Input io::read_input(const std::filesystem::path& path, Reading& reading) {
    return completed(parsed_at(path, reading), path.empty() ? reading.options().customers : path,
                     reading);
}

io::Input io::take_instance(Instance instance, Reading& reading) {
    const std::filesystem::path name = "instance";
    naming_file(name, [&] { validate_for_other_tables(instance, reading); });
    apply_table_options(instance, reading);
    return completed({std::move(instance)}, name, reading);
}

Instance io::instance_in(std::string text) {
    Reading reading;
    return parsed_from(std::move(text), reading).instance;
}

Instance read(const std::filesystem::path& path) {
    if (path.empty()) throw InputError("the instance's name is empty; give a file or a folder");
    io::Reading reading;
    return io::read_input(path, reading).instance;
}

}  // namespace depotwise
