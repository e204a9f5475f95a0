#include "io/tables/vehicles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/columns/row_filter.hpp"
#include "io/columns/statuses.hpp"
#include "io/tables/vehicle_fields.hpp"
#include "io/units/loads.hpp"
#include "model/instance_fields.hpp"
#include "model/vehicle.hpp"

namespace depotwise::io {
namespace {

/// The "per hour" that a heading such as "Hourly rate" implies.
const Measure* divisor_implied_by(std::string_view heading, Quantity quantity) {
    const auto key = key_of(heading);
    if (quantity == Quantity::cost_per_time && has_stem(key, "hour stunde horai horar uur"))
        return measure_named("h");
    if (quantity != Quantity::cost_per_distance) return nullptr;
    if (has_stem(key, "km kilom")) return measure_named("km");
    return has_stem(key, "mile") ? measure_named("mi") : nullptr;
}

class VehicleReader {
public:
    VehicleReader(const Table& table, const Instance& instance, Reading& reading)
        : records_(table, vehicles_kind, reading,
                   [&](Records& all) {
                       auto rows = filtered_rows(all, true, reading);
                       warn_of_statuses(all, rows, reading);
                       return rows;
                   }),
          reading_(reading),
          flags_(reading.options().settings),
          usual_(instance.vehicles.empty() ? instance.vehicle : Vehicle{}),
          usual_units_(instance.vehicles.empty() ? reading.stated().types.front()
                                                 : StatedVehicle{}) {}

    std::vector<Vehicle> read() {
        check_size();
        const bool needs_capacity = several_loads() || !has_default("capacity");
        capacities_ = needs_capacity ? records_.required_load_columns("capacity")
                                     : records_.load_columns("capacity");
        reading_.stop_on_errors();
        records_.note_columns();
        records_.take_units_from(records_.column("unit"), capacities_.front());
        for (const auto* cost : {"cost", "cost_per_distance", "cost_per_time", "hire_cost"})
            records_.take_units_from(records_.column("currency"), records_.column(cost));
        records_.take_units_from(records_.column("period"), records_.column("cost"));
        reading_.stated().types.clear();
        for (const auto row : records_.rows()) read_row(row);
        reading_.stop_on_errors();
        report();
        return std::move(types_);
    }

private:
    const std::string& source() const { return records_.table().source(); }
    bool several_loads() const { return !reading_.stated().loads.empty(); }

    void check_size() {
        const auto rows = std::ssize(records_.rows());
        if (rows == 0) reading_.fail(source() + ": there are no rows below the header; add a type");
        if (rows <= model::most_vehicle_types) return;
        reading_.fail(fmt::format(
            "{}: it has {} types, and the most is {}; list equal vehicles once, with a count",
            source(), rows, model::most_vehicle_types));
    }

    /// Whether a setting or a flag fills in an empty cell.
    bool has_default(std::string_view name) {
        bool flagged = name == "cost_per_distance" && flags_.cost_per_km;
        model::each_declared_setting([&](const model::InstanceField& field) {
            if (field.name == name && flags_.amount(field.setting)) flagged = true;
        });
        return flagged || is_set(usual_, name) || !usual_units_[name].place.empty();
    }

    std::string id_in(std::size_t row) {
        const Column column = records_.column("id");
        const auto text = records_.cell(row, column).text;
        if (text.empty() && records_.rows().size() == 1) return "";
        if (!column) return fmt::format("V{}", types_.size() + 1);
        auto id = records_.table().verbatim() ? std::string(text) : clean_id(text);
        if (id.empty()) {
            records_.refuse(row, column, "fill it in, or remove the row");
        } else if (std::ranges::count(types_, id, &Vehicle::id) > 0) {
            records_.refuse(row, column,
                            "an earlier row has it too; list equal vehicles once, with a count");
        }
        return id;
    }

    void read_row(std::size_t row) {
        Vehicle type = usual_;
        type.id = id_in(row);
        StatedVehicle units = usual_units_;
        model::each_field(type, [&](const model::InstanceField& field, auto& member) {
            if (field.name == "capacity" && several_loads()) return;
            const Column column = records_.column(field.name);
            if (records_.cell(row, column).empty()) return leave_empty(row, column, field);
            read_cell(row, column, field, member);
            Stated& stated = units[field.name] = records_.stated(column);
            if (stated.unit.per == nullptr) {
                stated.unit.per =
                    divisor_implied_by(records_.heading(column.index.value_or(0)), field.quantity);
            }
        });
        if (several_loads()) {
            read_capacities(row, type);
            units.erase("capacity");
        }
        types_.push_back(std::move(type));
        reading_.stated().types.push_back(std::move(units));
    }

    template <typename Member>
    void read_cell(std::size_t row, Column column, const model::InstanceField& field,
                   Member& member) {
        if constexpr (requires { member.reset(); }) {
            // No vehicles at all would be "none" too.
            const auto text = records_.cell(row, column).text;
            const bool absent =
                field.name == "hire_cost"
                    ? rank_among(folded(text), "- no none n/a nein non nee").has_value()
                    : field.name != "cost_per_distance" && means_unlimited(text) &&
                          !(model::is_whole<Member> && key_of(text) == "none");
            if (absent) return member.reset();
        }
        std::optional<double> value;
        if constexpr (model::is_whole<Member>) {
            const auto whole = records_.whole_number(row, column);
            if (whole) member = *whole, value = *whole;
        } else {
            value = records_.non_negative(row, column);
            if (value) member = *value;
        }
        if (value == 0 && field.values == model::Values::positive)
            records_.refuse(row, column, "it must be above zero");
    }

    void read_capacities(std::size_t row, Vehicle& type) {
        type.other_capacities.clear();
        for (std::size_t load = 0; load < capacities_.size(); ++load) {
            const Column column = capacities_[load];
            const auto text = records_.cell(row, column).text;
            // A type may as well carry none of a load as any amount.
            if (text.empty() || key_of(text) == "none")
                records_.refuse(row, column, "give a number, 0 if it carries none, or unlimited");
            const double capacity = records_.limit(row, column).value_or(model::infinity) *
                                    load_factor(records_.stated(column), load, reading_);
            (load == 0 ? type.capacity : type.other_capacities.emplace_back()) = capacity;
        }
    }

    void leave_empty(std::size_t row, Column column, const model::InstanceField& field) {
        if (is_set(usual_, field.name) && std::ranges::count(inherited_, field.name) == 0) {
            inherited_.emplace_back(field.name);
            if (records_.rows().size() > 1 && rank_among(field.name, "count max_hired")) {
                reading_.error(fmt::format("{}: the setting {} is for one type; give each its {}",
                                           source(), field.setting, field.name));
            }
        }
        if (has_default(field.name)) return;
        if (field.name == "capacity") records_.require(row, column);
        const bool others_have_it = std::ranges::any_of(
            records_.rows(), [&](auto other) { return !records_.cell(other, column).empty(); });
        if (!others_have_it) return;
        if (field.name == "speed") records_.refuse(row, column, "fill it in, like the others");
        const bool has_scale = !reading_.stated().cost_per_km.place.empty();
        if (field.name == "cost" || (field.name == "cost_per_distance" && !has_scale)) {
            reading_.warn(fmt::format("{}: {} is empty, so it is {}; fill it in",
                                      records_.table().where(row), field.name,
                                      field.name == "cost" ? "0" : "`cost_per_km`, 1 by default"));
        }
    }

    void report() {
        if (!records_.column("id") && types_.size() > 1)
            reading_.note(source() +
                          ": no column of ids, so the rows are V1, V2, ... (see `column`)");
        if (!inherited_.empty()) {
            reading_.note(fmt::format("{}: where a row gives none, the settings give the {}",
                                      source(), first_few(inherited_, inherited_.size())));
        }
        const auto cost = records_.column("cost").index;
        const auto drives_again = [](const Vehicle& type) { return type.max_trips > 1; };
        if (cost && has_stem(key_of(records_.heading(*cost)), "trip tour route") &&
            std::ranges::any_of(types_, drives_again)) {
            reading_.warn(
                fmt::format("{}: {} is paid once a day, however many trips a vehicle drives",
                            source(), shown(records_.heading(*cost))));
        }
    }

    Records records_;
    Reading& reading_;
    Settings flags_;
    Vehicle usual_;
    StatedVehicle usual_units_;
    std::vector<Column> capacities_;
    std::vector<Vehicle> types_;
    std::vector<std::string> inherited_;
};

}  // namespace

void read_vehicles(const Table& table, Instance& instance, Reading& reading) {
    instance.vehicles = VehicleReader(table, instance, reading).read();
    instance.vehicle = {};
    if (!instance.vehicles.front().id.empty()) {
        for (const Vehicle& type : instance.vehicles) reading.stated().type_ids.push_back(type.id);
        return;
    }
    instance.vehicle = std::move(instance.vehicles.front());
    instance.vehicles.clear();
}

}  // namespace depotwise::io
