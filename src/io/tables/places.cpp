#include "io/tables/places.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/columns/row_filter.hpp"
#include "io/columns/statuses.hpp"
#include "io/tables/allowed_vehicles.hpp"
#include "io/tables/clock_columns.hpp"
#include "io/tables/demand_columns.hpp"
#include "io/units/convert.hpp"
#include "io/units/loads.hpp"
#include "model/tolerance.hpp"

namespace depotwise::io {
namespace {

bool has_degrees(const Records& records) {
    return records.column("lat") && records.column("lon");
}

bool has_plane(const Records& records) {
    return records.column("x") && records.column("y");
}

bool is_geographic(const Records& customers, const Records& depots) {
    if (has_degrees(customers) && has_degrees(depots)) return true;
    if (has_plane(customers) && has_plane(depots)) return false;
    return customers.column("lat") || customers.column("lon") || depots.column("lat") ||
           depots.column("lon");
}

/// The ids and positions of one table.
class PlaceColumns {
public:
    PlaceColumns(Records& records, char letter, bool geographic, bool has_distances,
                 Reading& reading)
        : records_(records),
          reading_(reading),
          letter_(letter),
          geographic_(geographic),
          need_positions_(!has_distances),
          id_(has_distances ? records.required_column("id") : records.column("id")),
          name_(records.column("name")),
          east_(records.column(geographic ? "lon" : "x")),
          north_(records.column(geographic ? "lat" : "y")) {
        records.ignore(geographic ? "x" : "lon");
        records.ignore(geographic ? "y" : "lat");
        if (records.rows().size() > limits::places) {
            reading.fail(
                fmt::format("{}: it has more than {} places, which is the limit; split the area",
                            records.table().source(), limits::places));
        }
        if (!east_ && !north_ && need_positions_) {
            records.refuse_header(
                geographic ? "lat and lon" : "lat and lon, or x and y",
                "name them with `column` lat=HEADER `column` lon=HEADER, or give `distances`");
        } else if (east_ || north_) {
            records.required_column(east_.field->name);
            records.required_column(north_.field->name);
        }
        east_factor_ = plane_factor(east_);
        north_factor_ = plane_factor(north_);
    }

    void note_columns() {
        records_.note_columns();
        if (id_) return;
        reading_.note(
            fmt::format("{0}: no column of ids, so the rows are {1}1, {1}2, ... (see `column`)",
                        records_.table().source(), letter_));
    }

    std::string id(std::size_t row) {
        if (!id_) return fmt::format("{}{}", letter_, ++unnamed_);
        const auto text = records_.cell(row, id_).text;
        auto id = records_.table().verbatim() ? std::string(text) : clean_id(text);
        if (id.empty()) {
            records_.refuse(row, id_, "fill it in, or remove the row");
        } else if (const auto [earlier, fresh] = row_of_.try_emplace(id, row); !fresh) {
            records_.refuse(row, id_,
                            fmt::format("row {} has it too; give each its own, or name another "
                                        "column with `column` id=HEADER",
                                        records_.table().row_number(earlier->second)));
        }
        return id;
    }

    std::string name(std::size_t row) const {
        const Cell cell = records_.cell(row, name_);
        if (cell.error) return "";
        return records_.table().verbatim() ? std::string(cell.text) : clean_id(cell.text);
    }

    std::optional<Position> position(std::size_t row) {
        if (need_positions_ || !records_.cell(row, east_).empty() ||
            !records_.cell(row, north_).empty()) {
            records_.require(row, east_);
            records_.require(row, north_);
        }
        const auto east = records_.number(row, east_);
        const auto north = records_.number(row, north_);
        if (!east || !north) return std::nullopt;
        // --coordinates may give the columns another meaning, which is validated later.
        const bool as_named =
            geographic_ && reading_.options().coordinates == Coordinates::as_named;
        if (as_named && std::abs(*east) > 180) {
            records_.refuse(row, east_, "give degrees from -180 to 180");
        }
        if (as_named && std::abs(*north) > 90) {
            records_.refuse(row, north_,
                            std::abs(*north) <= 180 && std::abs(*east) <= 90
                                ? "give degrees from -90 to 90; lat and lon look swapped"
                                : "give degrees from -90 to 90");
        }
        return Position{*east * east_factor_, *north * north_factor_};
    }

private:
    /// All of x and y are brought to the first unit that is stated for one of them.
    double plane_factor(Column column) {
        const Stated& own = records_.stated(column);
        Stated& plane = reading_.stated().plane;
        if (plane.unit.of == nullptr) plane = {{own.unit.of}, own.place};
        return conversion(own, plane, reading_);
    }

    Records& records_;
    Reading& reading_;
    char letter_;
    bool geographic_;
    bool need_positions_;
    Column id_;
    Column name_;
    Column east_;
    Column north_;
    double east_factor_ = 1;
    double north_factor_ = 1;
    std::size_t unnamed_ = 0;
    std::unordered_map<std::string, std::size_t> row_of_;
};

std::vector<Customer> customers_in(Records& records, PlaceColumns& places, bool need_demand,
                                   Reading& reading) {
    DemandColumns demands(records, reading);
    const auto penalty = records.column("penalty");
    const auto expected = records.column("expected");
    const auto service_time = records.column("service_time");
    std::vector<Customer> customers;
    customers.reserve(records.rows().size());
    for (const auto row : records.rows()) {
        customers.push_back({.id = places.id(row),
                             .position = places.position(row),
                             .penalty = records.non_negative(row, penalty),
                             .expected = records.yes_no(row, expected).value_or(true),
                             .service_time = records.non_negative(row, service_time).value_or(0),
                             .name = places.name(row)});
        demands.read(row, need_demand, customers.back());
    }
    demands.warn_of_fractions();
    const auto times = read_times_of_day(records, reading);
    for (std::size_t record = 0; record < customers.size(); ++record) {
        customers[record].window = times.windows[record];
        customers[record].release_time = times.releases[record];
    }
    reading.stated().customer_clock = times.stated;
    reading.stated().penalty = records.stated(penalty);
    reading.stated().service_time = records.stated(service_time);
    return customers;
}

/// Says what holds for a load that has no column, where another has one.
void tell_of_missing_loads(const Records& records, std::string_view field,
                           std::string_view consequence, Reading& reading) {
    if (!records.column(field)) return;
    const auto columns = records.load_columns(field);
    for (std::size_t load = 0; load < columns.size(); ++load) {
        if (columns[load]) continue;
        reading.note(fmt::format("{}: no column {}, so {}", records.table().source(),
                                 shown(load_heading(field, reading.stated().loads[load].name)),
                                 consequence));
    }
}

/// Those of several loads are converted at once, and that of one load once all is read.
void read_site_capacities(Records& records, std::vector<Depot>& depots, Reading& reading) {
    const auto columns = records.load_columns("capacity");
    tell_of_missing_loads(records, "capacity", "the sites ship any amount of that load", reading);
    records.take_units_from(records.column("unit"), columns.front());
    if (columns.size() == 1) reading.stated().depot_capacity = records.stated(columns.front());
    for (std::size_t load = 0; load < columns.size(); ++load) {
        const double factor =
            columns.size() == 1 ? 1 : load_factor(records.stated(columns[load]), load, reading);
        for (std::size_t record = 0; record < depots.size(); ++record) {
            const auto limit = records.limit(records.rows()[record], columns[load]);
            if (!limit) continue;
            Depot& depot = depots[record];
            if (load == 0) {
                depot.capacity = *limit * factor;
            } else {
                depot.other_capacities.resize(columns.size() - 1, model::infinity);
                depot.other_capacities[load - 1] = *limit * factor;
            }
        }
    }
}

/// A site whose rent is not known yet would win for being free.
void warn_of_missing_rents(const Records& records, const std::vector<Depot>& depots,
                           Reading& reading) {
    if (std::ranges::none_of(depots, &Depot::opening_cost)) return;
    const auto rent = records.column("opening_cost");
    std::vector<std::string> ids;
    for (std::size_t index = 0; index < depots.size(); ++index) {
        if (!depots[index].open && records.cell(records.rows()[index], rent).empty())
            ids.push_back(shown(depots[index].id));
    }
    if (ids.empty()) return;
    reading.warn(
        fmt::format("{} is empty, so the site is free, for {}; fill it in, with 0 if that is meant",
                    records.stated(rent).place, first_few(ids)));
}

std::vector<Depot> depots_in(Records& records, PlaceColumns& places, Reading& reading) {
    const auto opening_cost = records.column("opening_cost");
    const auto vehicle_cost = records.column("vehicle_cost");
    const auto max_vehicles = records.column("max_vehicles");
    const auto open = records.column("open");
    records.take_units_from(records.column("currency"), opening_cost);
    records.take_units_from(records.column("period"), opening_cost);
    const auto handling_cost = records.column("handling_cost");
    const auto loading_time = records.column("loading_time");
    records.take_units_from(records.column("currency"), handling_cost);
    reading.stated().opening_cost = records.stated(opening_cost);
    reading.stated().handling_cost = records.stated(handling_cost);
    reading.stated().loading_time = records.stated(loading_time);
    const auto times = read_times_of_day(records, reading);
    reading.stated().depot_clock = times.stated;
    reading.stated().depot_vehicle_cost = records.stated(vehicle_cost);
    std::vector<Depot> depots;
    for (const auto row : records.rows()) {
        depots.push_back({.id = places.id(row),
                          .position = places.position(row),
                          .opening_cost = records.non_negative(row, opening_cost).value_or(0),
                          .vehicle_cost = records.non_negative(row, vehicle_cost),
                          .max_vehicles = means_unlimited(records.cell(row, max_vehicles).text)
                                              ? std::nullopt
                                              : records.whole_number(row, max_vehicles),
                          .open = records.yes_no(row, open).value_or(false),
                          .handling_cost = records.non_negative(row, handling_cost).value_or(0),
                          .window = times.windows[depots.size()],
                          .loading_time = records.non_negative(row, loading_time).value_or(0),
                          .name = places.name(row)});
    }
    read_site_capacities(records, depots, reading);
    warn_of_missing_rents(records, depots, reading);
    return depots;
}

}  // namespace

void read_places(const Table& customers, const Table* depots, bool has_distances,
                 Instance& instance, Reading& reading) {
    const auto wanted = [&](Records& all) {
        auto rows = filtered_rows(all, true, reading);
        warn_of_statuses(all, rows, reading);
        return rows;
    };
    Records customer_records(customers, customers_kind, reading, wanted);
    std::optional<Records> depot_records;
    if (depots != nullptr) depot_records.emplace(*depots, depots_kind, reading, wanted);
    const bool geographic = instance.geographic =
        is_geographic(customer_records, depot_records ? *depot_records : customer_records);
    PlaceColumns customer_places(customer_records, 'C', geographic, has_distances, reading);
    std::optional<PlaceColumns> depot_places;
    if (depot_records)
        depot_places.emplace(*depot_records, 'D', geographic, has_distances, reading);
    const bool need_demand = reading.options().history.empty();
    if (need_demand && !reading.stated().loads.empty()) {
        customer_records.required_load_columns("demand");
    } else if (need_demand && !customer_records.column("demand")) {
        customer_records.refuse_header("demand",
                                       "name it with `column` demand=HEADER, or give `history`");
    }
    if (depot_records && depot_records->rows().empty() && !reading.options().greenfield.wanted()) {
        reading.error(depot_records->table().source() +
                      ": there are no rows below the header; add a site");
    }
    reading.stop_on_errors();

    customer_places.note_columns();
    if (depot_places) depot_places->note_columns();
    instance.customers = customers_in(customer_records, customer_places, need_demand, reading);
    tell_of_missing_loads(customer_records, "demand", "only the history gives that load", reading);
    tell_of_missing_loads(customer_records, "deviation", "that load has none", reading);
    read_allowed_vehicles(customer_records, instance, reading);
    if (depot_records && depot_places) {
        instance.depots = depots_in(*depot_records, *depot_places, reading);
    }
    reading.stop_on_errors();
    if (instance.customers.empty())
        reading.warn(customers.source() + ": there are no rows below the header");
}

}  // namespace depotwise::io
