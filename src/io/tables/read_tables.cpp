#include "io/tables/read_tables.hpp"

#include <fmt/format.h>

#include "io/columns/load_columns.hpp"
#include "io/coordinates.hpp"
#include "io/distances/distances.hpp"
#include "io/distances/travel.hpp"
#include "io/tables/places.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/vehicles.hpp"
#include "io/units/convert.hpp"

namespace depotwise::io {
namespace {

std::optional<Table> table_of(const TableKind& kind, const std::filesystem::path& file,
                              TableSource* whole, Reading& reading) {
    if (!file.empty()) return table_at(file, kind, reading);
    return whole != nullptr ? whole->named(kind) : std::nullopt;
}

Table required_table(const TableKind& kind, const std::filesystem::path& file, TableSource* whole,
                     Reading& reading) {
    if (auto table = table_of(kind, file, whole, reading)) return std::move(*table);
    const auto* const otherwise =
        &kind == &depots_kind ? ", or `greenfield` N to have sites proposed" : "";
    if (whole == nullptr) {
        reading.fail(fmt::format("the {0} are missing; give `{0}` FILE{1}", kind.name, otherwise));
    }
    reading.fail(
        fmt::format("{0}: it has no table named {1} among {2}; rename one, or give `{1}` FILE{3}",
                    whole->path().string(), kind.name, whole->contents(), otherwise));
}

/// Absent too for a template's sheet that was not filled in.
std::optional<Table> filled_table(const TableKind& kind, const std::filesystem::path& file,
                                  TableSource* whole, Reading& reading) {
    auto table = table_of(kind, file, whole, reading);
    if (table && table->rows() <= 1 && file.empty()) table.reset();
    return table;
}

const Table* address_of(const std::optional<Table>& table) {
    return table ? &*table : nullptr;
}

const Table* table_with_distances(const std::optional<Table>& distances,
                                  const std::optional<Table>& times, Reading& reading) {
    if (distances) return &*distances;
    if (times && holds_distances(*times, reading)) return &*times;
    if ((reading.options().fill_distances && !times) || reading.options().distance_unit != 1) {
        reading.fail(
            "`fill_distances` and `distance_unit` need a table of distances; give `distances` "
            "FILE");
    }
    return nullptr;
}

/// A sheet of that name may be a list of number plates.
bool lists_no_types(const Table& vehicles, const Instance& instance, Reading& reading) {
    const auto& options = reading.options();
    if (!options.vehicles.empty() || reading.chosen_sheet(vehicles_kind.name) ||
        (instance.vehicle.capacity == 0 && !options.settings.vehicle_capacity) ||
        find_header(vehicles, vehicles_kind, reading)
            .columns[index_of_field(vehicles_kind, "capacity")])
        return false;
    reading.warn(vehicles.source() +
                 ": it is not read, as it has no column for capacity; add one to plan with its "
                 "types of vehicle");
    return true;
}

/// A sheet of that name may hold opening hours.
bool lists_no_roads(const Table& times, const Instance& instance, Reading& reading) {
    if (!reading.options().times.empty() || reading.chosen_sheet(times_kind.name) ||
        is_table_of_places(times, instance, reading))
        return false;
    reading.warn(times.source() +
                 ": it is not read, as it is no table of driving times; give it the columns from, "
                 "to and time, or ids along a row and a column");
    return true;
}

/// A sheet of that name may be a log of changes to the workbook.
void adopt_history_sheet(TableSource& workbook, Reading& reading) {
    const auto& options = reading.options();
    if (!options.history.empty() || options.outlook.as_in_first_release ||
        !workbook.has_sheet_for(history_kind))
        return;
    auto sheet = filled_table(history_kind, {}, &workbook, reading);
    if (!sheet) return;
    const Header header = find_header(*sheet, history_kind, reading);
    const auto has = [&](std::string_view field) {
        return header.columns[index_of_field(history_kind, field)].has_value();
    };
    if (reading.chosen_sheet(history_kind.name) || (has("day") && has("customer")))
        return reading.adopt_history(workbook.path(), std::move(*sheet));
    reading.warn(sheet->source() +
                 ": it is not read, as it lacks a column for the day or the customer; give it the "
                 "columns day, customer and demand to plan with its orders");
}

}  // namespace

Instance read_tables(TableSource* whole, Reading& reading) {
    const auto& options = reading.options();
    const auto customers = required_table(customers_kind, options.customers, whole, reading);
    const auto depots = options.greenfield.wanted()
                            ? table_of(depots_kind, options.depots, whole, reading)
                            : required_table(depots_kind, options.depots, whole, reading);
    const auto vehicles = filled_table(vehicles_kind, options.vehicles, whole, reading);
    const auto own_distances = filled_table(distances_kind, options.distances, whole, reading);
    auto times = filled_table(times_kind, options.times, whole, reading);
    const Table* distances = table_with_distances(own_distances, times, reading);

    Instance instance;
    const auto settings = table_of(settings_kind, {}, whole, reading);
    if (whole != nullptr) {
        adopt_history_sheet(*whole, reading);
        whole->note_unread();
    }
    if (settings) read_settings(*settings, instance, reading);
    reading.stop_on_errors();
    if (vehicles && !lists_no_types(*vehicles, instance, reading)) {
        if (auto loads = loads_of_tables(*vehicles, customers, reading); !loads.empty())
            instance.loads = std::move(loads);
        declare_units(instance, reading);
        read_vehicles(*vehicles, instance, reading);
    }
    apply_settings(options.settings, "", instance, reading);
    if (instance.vehicle.capacity == 0 && instance.vehicles.empty() && instance.loads.size() < 2) {
        reading.error(
            "the vehicle's capacity is missing; give `vehicle_capacity`, or vehicle_capacity in a "
            "table named settings, or a table of `vehicles`");
    }
    read_places(customers, address_of(depots), distances != nullptr, instance, reading);
    apply_coordinates(options.coordinates, instance);
    if (times && distances != &*times && lists_no_roads(*times, instance, reading)) times.reset();
    read_travel(distances, address_of(times), instance, reading);
    return instance;
}

void apply_table_options(Instance& instance, Reading& reading) {
    const auto& options = reading.options();
    if (!options.customers.empty() || !options.depots.empty()) {
        reading.fail(
            "`customers` and `depots` take the place of an instance file; give one or the other");
    }
    declare_units(instance, reading);
    if (const auto vehicles = table_of(vehicles_kind, options.vehicles, nullptr, reading))
        read_vehicles(*vehicles, instance, reading);
    apply_settings(options.settings, "", instance, reading);
    apply_coordinates(options.coordinates, instance);
    const auto own_distances = table_of(distances_kind, options.distances, nullptr, reading);
    const auto times = table_of(times_kind, options.times, nullptr, reading);
    const Table* distances = table_with_distances(own_distances, times, reading);
    // The instance's own distances stay, unless `distances` is given.
    if (!own_distances && !instance.travel.matrix.empty()) distances = nullptr;
    read_travel(distances, address_of(times), instance, reading);
}

}  // namespace depotwise::io
