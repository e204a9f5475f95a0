#include "io/tables/read_tables.hpp"

#include <fmt/core.h>

#include "io/coordinates.hpp"
#include "io/distances/distances.hpp"
#include "io/tables/places.hpp"
#include "io/tables/settings.hpp"
#include "io/units/convert.hpp"
#include "io/units/loads.hpp"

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

void refuse_distance_flags(Reading& reading) {
    if (reading.options().fill_distances || reading.options().distance_unit != 1) {
        reading.fail(
            "`fill_distances` and `distance_unit` need a table of distances; give `distances` "
            "FILE");
    }
}

}  // namespace

Instance read_tables(TableSource* whole, Reading& reading) {
    const auto& options = reading.options();
    const auto customers = required_table(customers_kind, options.customers, whole, reading);
    const auto depots = options.greenfield.wanted()
                            ? table_of(depots_kind, options.depots, whole, reading)
                            : required_table(depots_kind, options.depots, whole, reading);
    auto distances = table_of(distances_kind, options.distances, whole, reading);
    // A template's sheet that was not filled in.
    if (distances && distances->rows() <= 1 && options.distances.empty()) distances.reset();
    if (!distances) refuse_distance_flags(reading);

    Instance instance;
    const auto settings = table_of(settings_kind, {}, whole, reading);
    if (whole != nullptr) whole->note_unread();
    if (settings) read_settings(*settings, instance, reading);
    reading.stop_on_errors();
    apply_settings(options.settings, "", instance, reading);
    if (instance.vehicle.capacity == 0) {
        reading.error(
            "the vehicle's capacity is missing; give `vehicle_capacity`, or vehicle_capacity in a "
            "table named settings");
    }
    read_places(customers, depots ? &*depots : nullptr, distances.has_value(), instance, reading);
    apply_coordinates(options.coordinates, instance);
    if (distances) instance.travel.matrix = read_distances(*distances, instance, reading);
    return instance;
}

void apply_table_options(Instance& instance, Reading& reading) {
    const auto& options = reading.options();
    if (!options.customers.empty() || !options.depots.empty()) {
        reading.fail(
            "`customers` and `depots` take the place of an instance file; give one or the other");
    }
    declare_units(instance.units, reading);
    declare_loads(instance.loads, reading);
    apply_settings(options.settings, "", instance, reading);
    apply_coordinates(options.coordinates, instance);
    if (const auto distances = table_of(distances_kind, options.distances, nullptr, reading)) {
        instance.travel.matrix = read_distances(*distances, instance, reading);
    } else {
        refuse_distance_flags(reading);
    }
}

}  // namespace depotwise::io
