#include "io/tables/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/columns/unit_columns.hpp"
#include "io/names.hpp"
#include "io/suggest.hpp"
#include "io/units/convert.hpp"
#include "io/units/loads.hpp"
#include "io/units/parse.hpp"
#include "model/fleet.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

const Field* setting_named(std::string_view text) {
    const auto field = std::ranges::find_if(
        settings_kind.fields, [&](const Field& each) { return rank_as(text, each).has_value(); });
    return field == settings_kind.fields.end() ? nullptr : &*field;
}

constexpr std::string_view value_words = "value values wert valeur waarde valor";

/// Null unless the setting names a unit.
std::string* unit_named(Units& units, std::string_view name) {
    if (name == "currency") return &units.currency;
    if (name == "load_unit") return &units.load;
    if (name == "length_unit") return &units.distance;
    return name == "time_unit" ? &units.time : nullptr;
}

bool may_be_zero(std::string_view setting) {
    bool may = setting.ends_with("gamma") || setting.ends_with("_deviation");
    model::each_declaration<Vehicle>([&](const model::InstanceField& field) {
        if (field.setting == setting) may = field.values != model::Values::positive;
    });
    return may;
}

bool is_int(double value) {
    return value == std::floor(value) && value <= std::numeric_limits<int>::max();
}

std::vector<std::size_t> up_to(std::size_t count) {
    std::vector<std::size_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

class SettingsReader {
public:
    SettingsReader(const Table& table, Instance& instance, Reading& reading)
        : table_(table),
          instance_(instance),
          reading_(reading),
          rows_(up_to(std::min(table.rows(), most_lines))) {}

    void read() {
        if (table_.rows() > most_lines) {
            reading_.fail(fmt::format("{}: settings take at most {} rows; rename this table",
                                      table_.source(), most_lines));
        }
        const auto header = rows_.empty() ? Header{} : find_header(table_, settings_kind, reading_);
        const bool one_row = header.row + 2 == rows_.size();
        if (header.fields_found > 1 ||
            (header.fields_found == 1 && one_row && table_.filled_cells(header.row) == 1)) {
            read_across(header.row);
        } else {
            read_down();
        }
        apply_settings(settings_, table_.source(), instance_, reading_);
        reading_.note(
            fmt::format("{}: {}", table_.source(),
                        taken_.empty() ? "no settings" : first_few(taken_, taken_.size())));
    }

private:
    static constexpr std::size_t most_lines = 200;

    void read_across(std::size_t row) {
        if (row + 1 == table_.rows()) return;
        number_columns_ = up_to(table_.width(row));
        const bool has_units =
            row + 2 < table_.rows() && std::ranges::any_of(number_columns_, [&](auto column) {
                return parse_unit(table_.cell(row + 1, column).text) &&
                       meanings_of(table_.cell(row + 2, column)).any();
            });
        const auto values = row + (has_units ? 2 : 1);
        has_units_ = has_units;
        require_width(table_, values, table_.width(row), reading_);
        for (const auto column : number_columns_) {
            take(table_.cell(row, column).text, has_units ? table_.cell(row + 1, column).text : "",
                 values, column);
        }
    }

    void read_down() {
        const auto [names, values] = name_and_value_columns();
        number_columns_ = {values};
        // A unit may stand between the name and the value, or after the value.
        const auto units = values == names + 2 ? names + 1 : values + 1;
        std::optional<std::size_t> width;
        for (const auto row : rows_) {
            const auto name = table_.cell(row, names).text;
            if (rank_among(key_of(table_.cell(row, values).text), value_words)) {
                has_units_ = heads_units(parse_heading(table_.cell(row, units).text));
                width = table_.width(row);
            } else if (!is_remark(table_, row)) {
                // An unquoted 1,5 must not pass as a 1 with a remark beside it.
                if (width || plain_number(table_.cell(row, values + 1).text)) {
                    require_width(table_, row, width.value_or(values + 1), reading_);
                }
                take(name, table_.cell(row, units).text, row, values);
            }
        }
    }

    std::pair<std::size_t, std::size_t> name_and_value_columns() const {
        constexpr std::size_t columns_to_search = 10;
        std::size_t names = 0;
        std::optional<std::size_t> values;
        std::ptrdiff_t most = 0;
        for (std::size_t column = 0; column < columns_to_search; ++column) {
            const auto found = std::ranges::count_if(rows_, [&](auto row) {
                return setting_named(table_.cell(row, column).text) != nullptr;
            });
            if (found > most) names = column, most = found;
            if (std::ranges::any_of(rows_, [&](auto row) {
                    return rank_among(key_of(table_.cell(row, column).text), value_words)
                        .has_value();
                }))
                values = column;
        }
        return {names, values.value_or(names + 1)};
    }

    void take(std::string_view name, std::string_view unit, std::size_t row, std::size_t column) {
        const Cell cell = table_.cell(row, column);
        if (name.empty() || cell.empty()) return;
        const Field* field = setting_named(name);
        if (field == nullptr) return refuse_name(name, cell, row);
        NumberReader numbers(table_, rows_, number_columns_, reading_);
        if (std::ranges::count(seen_, field) > 0)
            return numbers.refuse(
                row, column, *field,
                field->name == "vehicle_capacity"
                    ? "it is given twice; remove one, or give several loads their "
                      "capacities in a table named vehicles"
                    : "it is given twice; remove one");
        seen_.push_back(field);
        taken_.push_back(fmt::format("{} {}", field->name, shown(cell.text)));
        if (field->name == "name") {
            instance_.name = clean_id(cell.text);
        } else if (field->name == "load_name") {
            instance_.loads = {clean_id(cell.text)};
        } else if (field->name == "split_large_orders") {
            const auto answer = parse_yes_no(cell.text);
            if (!answer) numbers.refuse(row, column, *field, "give yes or no");
            instance_.split_large_orders = answer.value_or(false);
        } else if (field->name == "rounding") {
            settings_.rounding = named<Rounding>(key_of(cell.text));
            if (!settings_.rounding)
                numbers.refuse(row, column, *field, "give none, up, down or nearest");
        } else if (field->name.ends_with("gamma") && key_of(cell.text) == "all") {
            return;
        } else if (auto* label = unit_named(instance_.units, field->name)) {
            const auto known = parse_unit(cell.text);
            *label = known && known->of != nullptr && *known == Unit{known->of}
                         ? known->name()
                         : clean_id(cell.text);
        } else {
            take_number(*field, unit_beside(name, unit, *field, row), numbers, row, column);
        }
    }

    /// The unit in a setting's name, or in a cell of its own.
    Unit unit_beside(std::string_view name, std::string_view beside, const Field& field,
                     std::size_t row) {
        if (field.quantity == Quantity::plain) return {};
        const auto heading = parse_heading(name);
        Unit named = heading.unit;
        const auto unknown = has_units_ && !beside.empty() && !parse_unit(beside)
                                 ? beside
                                 : std::string_view(heading.remark);
        if (!key_of(unknown).empty() && !named.unclear) {
            reading_.warn(fmt::format("{}: {} is no known unit, so it converts nothing",
                                      table_.where(row), shown(unknown)));
        }
        if (field.quantity == Quantity::cost_per_time && named.per == nullptr &&
            key_of(heading.name) != "costpertime")
            named.per = measure_named("h");
        // By this name it is also the cost of a unit of x and y.
        if (key_of(name).starts_with("costperkm")) named.per = nullptr;
        const auto unit =
            fitted(parse_unit(beside).value_or(Unit{}).completed_by(named), field.quantity);
        if (unit) return *unit;
        reading_.error(fmt::format("{}: the unit of {} does not suit it; give {}",
                                   table_.where(row), shown(name), examples_of(field.quantity)));
        return {};
    }

    void take_number(const Field& field, const Unit& unit, NumberReader& numbers, std::size_t row,
                     std::size_t column) {
        const auto amount = numbers.amount(row, column, field, unit);
        if (!amount) return;
        const bool zero_too = may_be_zero(field.name);
        if (amount->value < 0 || (amount->value == 0 && !zero_too)) {
            numbers.refuse(row, column, field,
                           zero_too ? "it must not be negative" : "it must be above zero");
        } else if (field.name == "max_depots" || field.name == "travel_gamma") {
            if (!is_int(amount->value))
                return numbers.refuse(row, column, field, "give a whole number");
            (field.name == "max_depots" ? instance_.max_depots : instance_.travel.gamma) =
                static_cast<int>(amount->value);
        } else if (field.name == "gamma") {
            instance_.gamma = amount->value;
        } else if (field.quantity == Quantity::share) {
            take_travel_deviation(field, *amount, row, column);
        } else if (field.name == "days_per_year") {
            settings_.days_per_year = amount->value;
        } else {
            settings_.amount(field.name) = amount;
        }
    }

    void take_travel_deviation(const Field& field, const Amount& amount, std::size_t row,
                               std::size_t column) {
        Travel& travel = instance_.travel;
        (field.name == "time_deviation" ? travel.time_deviation : travel.cost_deviation) =
            share_of(amount);
        // A bare 25 is more likely a quarter than twenty-five times as much.
        constexpr double largest_likely_share = 2;
        const bool in_percent = amount.unit.is(Dimension::share);
        const bool typed_so = table_.cell(row, column).text.ends_with('%');
        if (in_percent ? amount.value > 0 && amount.value < 1 && !typed_so
                       : amount.value > largest_likely_share) {
            reading_.warn(fmt::format("{}: {} is read as {:g}%; if {:g}% is meant, write that",
                                      table_.where(row), field.name, 100 * share_of(amount),
                                      in_percent ? 100 * amount.value : amount.value));
        }
    }

    void refuse_name(std::string_view name, Cell cell, std::size_t row) {
        const bool heading = row == 0 && !meanings_of_amount(cell).any();
        if (heading || is_total_label(name)) return;
        std::vector<std::string_view> known;
        for (const auto& field : settings_kind.fields) known.push_back(field.name);
        reading_.error(fmt::format("{}: {} is not a setting; {}", table_.where(row), shown(name),
                                   suggestion(name, known)));
    }

    const Table& table_;
    Instance& instance_;
    Reading& reading_;
    std::vector<std::size_t> rows_;
    std::vector<std::size_t> number_columns_;
    /// The cells beside the values are units, and no remarks.
    bool has_units_ = false;
    Settings settings_;
    std::vector<const Field*> seen_;
    std::vector<std::string> taken_;
};

void check_setting(const model::InstanceField& field, bool whole, double value,
                   const std::string& place, std::size_t types, Reading& reading) {
    if (types > 1 && !field.for_all_types) {
        reading.fail(fmt::format(
            "{} is for one type of vehicle, but there are {}; give each type its {} instead", place,
            types, field.name));
    }
    if (whole && !is_int(value)) {
        reading.fail(fmt::format("{} is {}; give a whole number of at most {}", place, value,
                                 std::numeric_limits<int>::max()));
    }
}

/// Among several loads, the unit says which is meant.
void set_one_capacity(Vehicle& type, double value, const Stated& stated, Reading& reading) {
    const auto& loads = reading.stated().loads;
    const auto load = find_load(loads, load_named(Unit{stated.unit.of}.name()));
    if (!load) {
        reading.fail(fmt::format(
            "{} could be of any of the loads {}; give it the unit of one, or give `vehicles` FILE",
            stated.place, loads_in_words(loads)));
    }
    type.other_capacities.resize(loads.size() - 1);
    (*load == 0 ? type.capacity : type.other_capacities[*load - 1]) =
        value * load_factor(stated, *load, reading);
}

void warn_of_own_distance_costs(const Instance& instance, const std::string& place,
                                Reading& reading) {
    std::vector<std::string> ids;
    for (const Vehicle& type : instance.vehicles) {
        if (type.cost_per_distance) ids.push_back(shown(type.id));
    }
    if (ids.empty() || ids.size() == instance.vehicles.size()) return;
    reading.warn(fmt::format("{} is not for the types with a cost_per_distance of their own: {}",
                             place, first_few(ids)));
}

}  // namespace

void read_settings(const Table& table, Instance& instance, Reading& reading) {
    SettingsReader(table, instance, reading).read();
}

void apply_settings(Settings settings, std::string_view source, Instance& instance,
                    Reading& reading) {
    if (settings.days_per_year) instance.units.days_per_year = settings.days_per_year;
    declare_units(instance, reading);
    instance.travel.rounding = settings.rounding.value_or(instance.travel.rounding);
    const auto place_of = [&](std::string_view name) {
        return source.empty() ? fmt::format("`{}`", name) : fmt::format("{}: {}", source, name);
    };
    const auto types = model::types_of(instance);
    for (std::size_t type = 0; type < types.size(); ++type) {
        model::each_setting(types[type], [&](const model::InstanceField& field, auto& member) {
            const auto& given = settings.amount(field.setting);
            if (!given) return;
            const Stated stated{given->unit, place_of(field.setting)};
            check_setting(field, model::is_whole<decltype(member)>, given->value, stated.place,
                          types.size(), reading);
            if (field.name == "capacity" && instance.loads.size() > 1)
                return set_one_capacity(types[type], given->value, stated, reading);
            member = given->value;
            reading.stated().types[type][field.name] = stated;
        });
    }
    if (!settings.cost_per_km) return;
    instance.travel.scale = settings.cost_per_km->value;
    reading.stated().cost_per_km = {settings.cost_per_km->unit, place_of("cost_per_km")};
    warn_of_own_distance_costs(instance, place_of("cost_per_km"), reading);
}

}  // namespace depotwise::io
