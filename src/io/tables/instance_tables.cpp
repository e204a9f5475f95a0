#include <algorithm>
#include <functional>
#include <span>

#include "io/columns/fields.hpp"
#include "io/names.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/vehicle_fields.hpp"
#include "io/tables/write_tables.hpp"
#include "io/time_rules.hpp"
#include "io/units/time_of_day.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

/// A table with a row for each of some records, put together column by column.
template <typename Record>
class RecordTable {
public:
    RecordTable(const Instance& instance, std::span<const Record> records)
        : instance_(instance), records_(records) {}

    void add(std::string heading, auto value_of) {
        headings_.push_back(std::move(heading));
        cells_.emplace_back([value_of](Table& table, const Record& record) {
            add_cell(table, std::invoke(value_of, record));
        });
    }

    /// Unless it is empty in every row and not `shown` all the same. The default is left empty.
    template <typename Value>
    void add_if_used(std::string heading, Value Record::*member, bool shown = false) {
        const auto is_used = [member](const Record& record) {
            return record.*member != Record{}.*member;
        };
        if (!shown && std::ranges::none_of(records_, is_used)) return;
        add(std::move(heading), [=](const Record& record) {
            return is_used(record) ? std::optional<Value>(record.*member) : std::nullopt;
        });
    }

    void add_for_each_load(std::string_view field, auto value_of) {
        const int loads = model::load_count(instance_);
        for (int load = 0; load < loads; ++load) {
            add(loads == 1 ? std::string(field) : load_heading(field, instance_.loads[load]),
                [=](const Record& record) { return value_of(record, load); });
        }
    }

    void add_place() {
        add("id", &Record::id);
        const auto is_named = [](const Record& place) { return !place.name.empty(); };
        if (std::ranges::any_of(records_, is_named)) add("name", &Record::name);
        const bool geographic = instance_.geographic;
        for (const bool first : {true, false}) {
            const auto axis = first == geographic ? &Position::y : &Position::x;
            add(geographic ? (first ? "lat" : "lon") : (first ? "x" : "y"),
                [axis](const Record& place) {
                    return place.position ? std::optional((*place.position).*axis) : std::nullopt;
                });
        }
    }

    void add_window(bool shown) {
        const auto has_window = [](const Record& place) { return place.window != Window{}; };
        if (!shown && std::ranges::none_of(records_, has_window)) return;
        add_time_of_day(
            "earliest", [](const Record& place) { return place.window.earliest; }, 0);
        add_time_of_day(
            "latest", [](const Record& place) { return place.window.latest; }, model::infinity);
    }

    /// As on a clock, if all of the table's times of day come back from that exactly.
    void add_time_of_day(std::string heading, auto time_of, double unlimited) {
        bool on_clock = instance_.units.time == "h";
        each_time_of_day(records_, [&](double hours) {
            on_clock = on_clock && hours > 0 && parse_time_of_day(clock_in_words(hours)) == hours;
        });
        headings_.push_back(std::move(heading));
        cells_.emplace_back([=](Table& table, const Record& place) {
            const double time = std::invoke(time_of, place);
            if (time == unlimited) return table.add("");
            on_clock ? table.add(clock_in_words(time)) : table.add_number(time);
        });
    }

    Table named(std::string name) const {
        Table table(std::move(name));
        for (const auto& heading : headings_) table.add(heading);
        table.end_row();
        for (const Record& record : records_) {
            for (const auto& add_its_cell : cells_) add_its_cell(table, record);
            table.end_row();
        }
        return table;
    }

private:
    const Instance& instance_;
    std::span<const Record> records_;
    std::vector<std::string> headings_;
    std::vector<std::function<void(Table&, const Record&)>> cells_;
};

std::string allowed_types_of(const Customer& customer) {
    std::string list;
    for (const auto& id : customer.vehicles) list += (list.empty() ? "" : "; ") + id;
    return list;
}

Table customers_table(const Instance& instance, bool to_fill_in) {
    const auto& customers = instance.customers;
    RecordTable<Customer> table(instance, customers);
    table.add_place();
    table.add_for_each_load("demand", model::demand_of);
    table.add_for_each_load("deviation", model::deviation_of);
    table.add("penalty", &Customer::penalty);
    table.add("expected", &Customer::expected);
    table.add("probability", &Customer::probability);
    table.add("service_time", &Customer::service_time);
    table.add_window(to_fill_in);
    if (std::ranges::any_of(customers, &Customer::release_time))
        table.add_time_of_day("release_time", &Customer::release_time, 0);
    const auto is_choosy = [](const Customer& customer) { return !customer.vehicles.empty(); };
    if (to_fill_in || std::ranges::any_of(customers, is_choosy))
        table.add("vehicles", allowed_types_of);
    return table.named("customers");
}

Table sites_table(const Instance& instance, bool to_fill_in) {
    RecordTable<Depot> table(instance, instance.depots);
    table.add_place();
    table.add("opening_cost", &Depot::opening_cost);
    table.add_for_each_load(
        "capacity", [](const Depot& depot, int load) { return model::capacity_of(depot, load); });
    table.add("vehicle_cost", &Depot::vehicle_cost);
    table.add("max_vehicles", &Depot::max_vehicles);
    table.add("open", &Depot::open);
    table.add_if_used("handling_cost", &Depot::handling_cost, to_fill_in);
    table.add_window(to_fill_in);
    table.add_if_used("loading_time", &Depot::loading_time, to_fill_in);
    return table.named("depots");
}

/// The settings hold one vehicle with one load.
bool needs_vehicles_table(const Instance& instance) {
    return !instance.vehicles.empty() || instance.loads.size() > 1 ||
           !instance.vehicle.id.empty() || instance.vehicle.cost_per_distance;
}

Table vehicles_table(const Instance& instance) {
    RecordTable<Vehicle> table(instance, model::types_of(instance));
    table.add("id", &Vehicle::id);
    table.add_for_each_load("capacity", [](const Vehicle& type, int load) {
        const double capacity = model::capacity_of(type, load);
        return Limit{capacity};
    });
    table.add("cost", &Vehicle::cost);
    table.add_if_used("cost_per_distance", &Vehicle::cost_per_distance);
    table.add_if_used("cost_per_time", &Vehicle::cost_per_time);
    table.add("speed", &Vehicle::speed);
    table.add_if_used("max_duration", &Vehicle::max_duration);
    table.add_if_used("max_distance", &Vehicle::max_distance);
    table.add("max_trips", &Vehicle::max_trips);
    table.add_if_used("count", &Vehicle::count);
    table.add_if_used("hire_cost", &Vehicle::hire_cost);
    table.add_if_used("max_hired", &Vehicle::max_hired);
    return table.named("vehicles");
}

void add_vehicle_settings(Table& table, const Vehicle& vehicle, bool to_fill_in) {
    model::each_setting(vehicle, [&](const model::InstanceField& field, const auto& value) {
        const bool usual = field.version == 1 || field.name == "max_distance";
        if (is_set(vehicle, field.name) || usual || (to_fill_in && field.name == "max_trips"))
            add_row(table, field.setting, value);
    });
}

Table settings_table(const Instance& instance, bool to_fill_in) {
    Table table("settings");
    add_row(table, "setting", "value");
    add_row(table, "name", instance.name);
    if (!needs_vehicles_table(instance)) add_vehicle_settings(table, instance.vehicle, to_fill_in);
    add_row(table, instance.geographic ? "cost_per_km" : "scale", instance.travel.scale);
    add_row(table, "rounding", name_of(instance.travel.rounding));
    if (to_fill_in || instance.max_depots) add_row(table, "max_depots", instance.max_depots);
    if (to_fill_in || instance.split_large_orders)
        add_row(table, "split_large_orders", instance.split_large_orders);
    const Travel& travel = instance.travel;
    const auto add_share = [&](std::string_view setting, double share) {
        if (to_fill_in || share > 0)
            add_row(table, setting, share > 0 ? std::optional(share) : std::nullopt);
    };
    if (to_fill_in || instance.gamma) add_row(table, "gamma", instance.gamma);
    add_share("time_deviation", travel.time_deviation);
    add_share("cost_deviation", travel.cost_deviation);
    if (to_fill_in || travel.gamma) add_row(table, "travel_gamma", travel.gamma);
    const auto add_unit = [&](std::string_view setting, const std::string& unit) {
        if (!unit.empty()) add_row(table, setting, unit);
    };
    const auto& units = instance.units;
    add_unit("currency", units.currency);
    if (instance.loads.size() == 1) add_unit("load_name", instance.loads.front());
    add_unit("load_unit", units.load);
    add_unit("length_unit", units.distance);
    add_unit("time_unit", units.time);
    if (units.days_per_year) add_row(table, "days_per_year", units.days_per_year);
    return table;
}

Table square_table(std::string name, const Instance& instance, const std::vector<double>& matrix) {
    std::vector<std::string_view> ids;
    ids.reserve(instance.depots.size() + instance.customers.size());
    for (const auto& depot : instance.depots) ids.emplace_back(depot.id);
    for (const auto& customer : instance.customers) ids.emplace_back(customer.id);
    Table table(std::move(name));
    table.add("");
    for (const auto id : ids) table.add(id);
    table.end_row();
    auto length = matrix.begin();
    for (const auto id : ids) {
        table.add(id);
        // In words, as a block of empty cells would read as a table not yet filled in.
        for (const auto end = length + std::ssize(ids); length != end; ++length) {
            std::isinf(*length) ? table.add("no road") : table.add_number(*length);
        }
        table.end_row();
    }
    return table;
}

}  // namespace

std::vector<Table> instance_tables(const Instance& instance, bool to_fill_in) {
    std::vector tables{customers_table(instance, to_fill_in), sites_table(instance, to_fill_in),
                       settings_table(instance, to_fill_in)};
    if (needs_vehicles_table(instance)) tables.push_back(vehicles_table(instance));
    const Travel& travel = instance.travel;
    if (!travel.matrix.empty())
        tables.push_back(square_table("distances", instance, travel.matrix));
    if (!travel.times.empty()) tables.push_back(square_table("times", instance, travel.times));
    return tables;
}

Table orders_table(const Instance& instance, const std::vector<Day>& days) {
    Table table("history");
    add_cells(table, "day", "customer");
    if (instance.loads.size() < 2) {
        table.add("demand");
    } else {
        for (const auto& load : instance.loads) table.add(load_heading("demand", load));
    }
    table.end_row();
    const std::size_t customers = instance.customers.size();
    for (const auto& day : days) {
        const auto rows = table.rows();
        for (std::size_t customer = 0; customer < customers; ++customer) {
            // A day without orders is still a day.
            bool wanted = customer + 1 == customers && table.rows() == rows;
            for (auto at = customer; at < day.demands.size(); at += customers)
                wanted = wanted || day.demands[at] != 0;
            if (!wanted) continue;
            add_cells(table, day.name, instance.customers[customer].id);
            for (auto at = customer; at < day.demands.size(); at += customers)
                add_cell(table, day.demands[at]);
            table.end_row();
        }
    }
    return table;
}

}  // namespace depotwise::io
