#include "io/tables/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/names.hpp"
#include "io/suggest.hpp"
#include "io/tables/records.hpp"
#include "io/tables/words.hpp"

namespace depotwise::io {
namespace {

const Field* setting_named(std::string_view text) {
    const auto field = std::ranges::find_if(
        settings_kind.fields, [&](const Field& each) { return rank_as(text, each).has_value(); });
    return field == settings_kind.fields.end() ? nullptr : &*field;
}

std::optional<double>& number_named(Settings& settings, std::string_view name) {
    if (name == "vehicle_capacity") return settings.vehicle_capacity;
    if (name == "vehicle_cost") return settings.vehicle_cost;
    if (name == "max_duration") return settings.max_duration;
    if (name == "speed") return settings.speed;
    return settings.cost_per_km;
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
        apply_settings(settings_, instance_);
        reading_.note(
            fmt::format("{}: {}", table_.source(),
                        taken_.empty() ? "no settings" : first_few(taken_, taken_.size())));
    }

private:
    static constexpr std::size_t most_lines = 200;

    void read_across(std::size_t row) {
        if (row + 1 == table_.rows()) return;
        require_width(table_, row + 1, table_.width(row), reading_);
        for (std::size_t column = 0; column < table_.width(row); ++column) {
            take(table_.cell(row, column).text, row + 1, column);
        }
    }

    void read_down() {
        const auto [names, values] = name_and_value_columns();
        std::optional<std::size_t> width;
        for (const auto row : rows_) {
            const auto name = table_.cell(row, names).text;
            if (rank_among(key_of(table_.cell(row, values).text), "value values")) {
                width = table_.width(row);
            } else if (!is_remark(table_, row)) {
                // An unquoted 1,5 must not pass as a 1 with a remark beside it.
                if (width || plain_number(table_.cell(row, values + 1).text)) {
                    require_width(table_, row, width.value_or(values + 1), reading_);
                }
                take(name, row, values);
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
                    return key_of(table_.cell(row, column).text) == "value";
                }))
                values = column;
        }
        return {names, values.value_or(names + 1)};
    }

    void take(std::string_view name, std::size_t row, std::size_t column) {
        const Cell cell = table_.cell(row, column);
        if (name.empty() || cell.empty()) return;
        const Field* field = setting_named(name);
        if (field == nullptr) return refuse_name(name, cell, row);
        const std::vector columns{column};
        NumberReader numbers(table_, rows_, columns, reading_);
        if (std::ranges::count(seen_, field) > 0)
            return numbers.refuse(row, column, *field, "it is given twice; remove one");
        seen_.push_back(field);
        taken_.push_back(fmt::format("{} {}", field->name, shown(cell.text)));
        if (field->name == "name") {
            instance_.name = clean_id(cell.text);
        } else if (field->name == "rounding") {
            settings_.rounding = named<Rounding>(key_of(cell.text));
            if (!settings_.rounding)
                numbers.refuse(row, column, *field, "give none, up, down or nearest");
        } else if (const auto value = number_named(settings_, field->name) =
                       numbers.read(row, column, *field)) {
            const bool may_be_zero = field->name == "vehicle_cost";
            if (*value < 0 || (*value == 0 && !may_be_zero)) {
                numbers.refuse(row, column, *field,
                               may_be_zero ? "it must not be negative" : "it must be above zero");
            }
        }
    }

    void refuse_name(std::string_view name, Cell cell, std::size_t row) {
        const auto value = meanings_of(cell);
        const bool heading = row == 0 && !value.with_point && !value.with_comma;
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
    Settings settings_;
    std::vector<const Field*> seen_;
    std::vector<std::string> taken_;
};

}  // namespace

void read_settings(const Table& table, Instance& instance, Reading& reading) {
    SettingsReader(table, instance, reading).read();
}

void apply_settings(const Settings& settings, Instance& instance) {
    auto& vehicle = instance.vehicle;
    vehicle.capacity = settings.vehicle_capacity.value_or(vehicle.capacity);
    vehicle.cost = settings.vehicle_cost.value_or(vehicle.cost);
    if (settings.max_duration) vehicle.max_duration = settings.max_duration;
    vehicle.speed = settings.speed.value_or(vehicle.speed);
    instance.travel.scale = settings.cost_per_km.value_or(instance.travel.scale);
    instance.travel.rounding = settings.rounding.value_or(instance.travel.rounding);
}

}  // namespace depotwise::io
