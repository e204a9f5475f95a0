#include "io/columns/unused_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/columns/concerns.hpp"
#include "io/columns/load_columns.hpp"
#include "io/columns/unit_columns.hpp"
#include "io/suggest.hpp"
#include "io/units/loads.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// A "Cost centre" is no cost, a "Weight unit" no weight, and a "Latest order" no time window.
bool names_something_else(const Heading& heading) {
    return std::ranges::any_of(heading.words, [](const std::string& word) {
        return rank_among(word,
                          "center centre centro kostenstelle kostenplaats code id no nr date "
                          "datum fecha start end expiry term group list class invoice")
            .has_value();
    });
}

bool raises(const Heading& heading, const Concern& concern) {
    std::string key;
    for (const auto& word : heading.words) key += key_of(word);
    const auto is_listed = [&](const std::string& word) {
        return rank_among(word, concern.words).has_value();
    };
    return std::ranges::any_of(heading.words, is_listed) || is_listed(heading.name) ||
           has_stem(key, concern.stems);
}

class UnusedColumn {
public:
    UnusedColumn(const Table& table, const TableKind& kind, const Header& header,
                 std::span<const std::size_t> rows, std::size_t column, Reading& reading)
        : table_(table),
          kind_(kind),
          header_(header),
          rows_(rows.first(std::min(rows.size(), rows_to_sample))),
          column_(column),
          reading_(reading),
          text_(table.cell(header.row, column).text) {}

    void review() {
        if (!any_cell([](Cell cell) { return !cell.empty(); })) return;
        if (&kind_ == &times_kind) return;
        if (speaks_of_types()) return warn_of_limit(vehicle_type_concern, {});
        if (review_as_runner_up() || review_concerns() || review_cells()) return;
        review_spelling();
    }

private:
    static constexpr std::size_t rows_to_sample = 1000;

    bool any_cell(const auto& test) const {
        return std::ranges::any_of(rows_,
                                   [&](auto row) { return test(table_.cell(row, column_)); });
    }

    bool has_amounts() const {
        return any_cell([](Cell cell) {
            const auto meanings = meanings_of_amount(cell);
            return meanings.with_point.value_or(meanings.with_comma.value_or(0)) != 0 ||
                   parse_clock(cell.text);
        });
    }

    std::string ignored() const {
        return fmt::format("{}: {} is ignored", table_.where(header_.row, column_), shown(text_));
    }

    std::string flag_for(std::string_view field) const {
        return fmt::format("`column` \"{}.{}={}\"", kind_.name, field, printable(text_));
    }

    std::string passed_over_for(std::size_t field) const {
        const auto name = kind_.fields[field].name;
        if (const auto& loads = reading_.stated().loads;
            !loads.empty() && is_for_each_load(kind_.fields[field])) {
            return fmt::format("{}, as the {} is read from one column for each of the loads {}",
                               ignored(), name, loads_in_words(loads));
        }
        return fmt::format("{}, as {} is read as the {}; to read this one instead, give {}",
                           ignored(),
                           shown(table_.cell(header_.row, header_.columns[field].value_or(0)).text),
                           name, flag_for(name));
    }

    /// Beside types of vehicle, a column of places that names them or any vehicles is likely a
    /// rule.
    bool speaks_of_types() const {
        const auto& ids = reading_.stated().type_ids;
        if (ids.empty() || (&kind_ != &customers_kind && &kind_ != &depots_kind)) return false;
        const auto is_type = [&](std::string_view word) {
            // A number may equal an id by chance.
            return !word.empty() && !is_digit(word.front()) &&
                   std::ranges::any_of(ids, [key = key_of(word)](const std::string& id) {
                       return key == key_of(id) || key == key_of(id) + 's';
                   });
        };
        const auto begins_with_type = [&](Cell cell) {
            return is_type(cell.text.substr(0, cell.text.find_first_of(";,|/")));
        };
        const auto cells = sample_of(table_, header_, column_);
        if (std::ranges::any_of(parse_heading(text_).words, is_type) ||
            std::ranges::any_of(cells, begins_with_type))
            return true;
        // A site's number of vehicles has a concern of its own.
        return !(&kind_ == &depots_kind && has_amounts()) &&
               has_stem(key_of(text_),
                        "vehic truck lorry fleet fahrzeug lkw voertuig camion access");
    }

    /// Whether the column has a claim to a field that another column took.
    bool review_as_runner_up() {
        for (std::size_t index = 0; index < kind_.fields.size(); ++index) {
            const Field& field = kind_.fields[index];
            if (!header_.columns[index] || !rank_as(text_, field)) continue;
            if (header_.chosen[index]) return true;
            if ((field.name == "day" || field.name == "customer") &&
                header_.runners_up[index] == column_)
                reading_.note(passed_over_for(index));
            if (field.name == "window" || (field.type == FieldType::number && has_amounts()))
                reading_.warn(passed_over_for(index));
            return true;
        }
        return false;
    }

    bool review_concerns() {
        const auto heading = parse_heading(text_);
        for (const auto& concern : concerns_of(kind_)) {
            const bool is_rent =
                concern.vital && heading.name.empty() && heading.unit.is(Dimension::money);
            if (!raises(heading, concern) && !is_rent) continue;
            if (concern.only_if_timed && !reading_.stated().lacks_times) return true;
            if (concern.field.empty()) {
                warn_of_limit(concern, heading);
            } else if (!concern.assumption.empty()) {
                warn_of_assumption(concern);
            } else if (!names_something_else(heading) && has_amounts()) {
                ask_about(concern, heading);
            }
            return true;
        }
        if (&kind_ == &vehicles_kind) return review_term_of_vehicle(heading);
        const auto field = field_suggested_by(heading.unit.completed_by(unit_in_cells()));
        if (field.empty() || !has_amounts()) return false;
        const bool is_rent = field == "opening_cost" && heading.unit.is(Dimension::money);
        ask_about({.field = field, .vital = is_rent}, heading);
        return true;
    }

    /// Nearly every number of a type bears on the plan, and a rate surely does.
    bool review_term_of_vehicle(const Heading& heading) {
        if (names_something_else(heading) || !has_amounts()) return true;
        const Unit& unit = heading.unit;
        const bool per_time = unit.is_per(Dimension::time) && !unit.is(Dimension::distance);
        const bool is_rate = (per_time || unit.is_per(Dimension::distance)) &&
                             (unit.of == nullptr || unit.is(Dimension::money));
        const auto* field = per_time ? "cost_per_time" : "cost_per_distance";
        if (is_rate && !header_.columns[index_of_field(kind_, field)]) {
            const Quantity quantity = kind_.fields[index_of_field(kind_, field)].quantity;
            reading_.error(fmt::format(
                "{}: {} looks like the {}; head it so and give {}, or else give `ignore_column` {}",
                table_.where(header_.row, column_), shown(text_), field, examples_of(quantity),
                shown(text_)));
        } else {
            reading_.warn(fmt::format("{}; if plans should take it into account, give {}",
                                      ignored(), flag_for("FIELD")));
        }
        return true;
    }

    /// Under a heading that says nothing, the cells may be times of day, periods or units.
    bool review_cells() {
        const auto cells = sample_of(table_, header_, column_);
        const auto is_time_of_day = [](Cell cell) {
            return cell.text.find(':') != std::string_view::npos &&
                   parse_clock(cell.text.substr(0, cell.text.find('-'))) > longest_stop_hours;
        };
        const auto loads = units_in(cells, Quantity::daily_load);
        const auto is_period = [](const Unit& unit) {
            return unit.of == nullptr && unit.per != nullptr;
        };
        const bool periods = !loads.empty() && std::ranges::all_of(loads, is_period);
        if (&kind_ == &customers_kind && !cells.empty() &&
            std::ranges::all_of(cells, is_time_of_day)) {
            warn_of_limit(window_concern, parse_heading(text_));
        } else if (&kind_ == &customers_kind && periods) {
            warn_of_assumption(frequency_concern);
        } else if (&kind_ == &depots_kind) {
            return periods && offer_as("period", "opening_cost");
        } else {
            return &kind_ != &distances_kind && !periods && loads.size() > 1 &&
                   offer_as("unit", "demand");
        }
        return true;
    }

    bool offer_as(std::string_view field, std::string_view numbers) {
        const auto measured = header_.columns[index_of_field(kind_, numbers)];
        if (!measured || header_.columns[index_of_field(kind_, field)]) return false;
        const auto heading = table_.cell(header_.row, *measured).text;
        const Unit own = parse_heading(heading).unit;
        if ((field == "period" ? own.per : own.of) != nullptr) return false;
        reading_.warn(fmt::format("{}; if it holds the {} of {}, give {}", ignored(), field,
                                  shown(heading), flag_for(field)));
        return true;
    }

    void warn_of_assumption(const Concern& concern) {
        if (header_.columns[index_of_field(kind_, concern.field)] ||
            !reading_.options().history.empty())
            return;
        reading_.warn(fmt::format("{}, so {}; if not, add a column {} or give `history`", ignored(),
                                  concern.assumption, concern.field));
    }

    Unit unit_in_cells() const {
        const auto amount =
            rows_.empty() ? std::nullopt : split_amount(table_.cell(rows_[0], column_).text);
        return amount ? amount->unit : Unit{};
    }

    /// A unit tells what a column holds, even where its name does not.
    std::string_view field_suggested_by(const Unit& unit) const {
        if (unit.of == nullptr)
            return &kind_ == &depots_kind && unit.is_per(Dimension::period) ? "opening_cost" : "";
        const auto noun = noun_for(*unit.of);
        if (&kind_ == &depots_kind) {
            if (noun == "time") return "loading_time";
            return unit.is(Dimension::money) ? "opening_cost" : noun == "qty" ? "capacity" : "";
        }
        if (&kind_ != &customers_kind) return {};
        return noun == "time" ? "service_time" : noun == "qty" ? "demand" : "";
    }

    void warn_of_limit(const Concern& concern, const Heading& heading) {
        const auto is_about_the_past = [](const auto& word) {
            return rank_among(word, "order invoice update").has_value();
        };
        if (std::ranges::any_of(heading.words, is_about_the_past)) return;
        if (!concern.advice.empty())
            return reading_.warn(fmt::format("{}; {}", ignored(), concern.advice));
        reading_.warn(
            fmt::format("{}: plans cannot take account of {} yet", ignored(), concern.what));
    }

    void ask_about(const Concern& concern, const Heading& heading) {
        const auto index = index_of_field(kind_, concern.field);
        // A second cost may be meant to add to the chosen one.
        if (header_.chosen[index] && concern.field != "opening_cost") return;
        if (header_.columns[index]) return reading_.warn(passed_over_for(index));
        const Quantity quantity = kind_.fields[index].quantity;
        const auto remedy =
            fitted(heading.unit, quantity)
                ? fmt::format("if it holds the {}, give {}", concern.field, flag_for(concern.field))
                : fmt::format("if it holds the {}, give that as {}", concern.field,
                              examples_of(quantity));
        if (!concern.vital) return reading_.warn(fmt::format("{}; {}", ignored(), remedy));
        reading_.error(fmt::format(
            "{}: {} looks like a cost, and without it every site opens for free; {}, or else give "
            "`ignore_column` {}",
            table_.where(header_.row, column_), shown(text_), remedy, shown(text_)));
    }

    void review_spelling() {
        constexpr std::size_t shortest_to_misspell = 6;
        std::vector<std::string_view> absent;
        for (std::size_t index = 0; index < kind_.fields.size(); ++index) {
            const Field& field = kind_.fields[index];
            if (!header_.columns[index] && field.name.size() >= shortest_to_misspell &&
                field.type != FieldType::text) {
                absent.push_back(field.name);
            }
        }
        auto meant = nearest_name(text_, absent);
        if (!meant) meant = nearest_name(parse_heading(text_).name, absent);
        if (meant)
            reading_.warn(fmt::format("{}; if it holds the {}, give {}", ignored(), *meant,
                                      flag_for(*meant)));
    }

    const Table& table_;
    const TableKind& kind_;
    const Header& header_;
    std::span<const std::size_t> rows_;
    std::size_t column_;
    Reading& reading_;
    std::string_view text_;
};

}  // namespace

void review_unused_column(const Table& table, const TableKind& kind, const Header& header,
                          const std::vector<std::size_t>& rows, std::size_t column,
                          Reading& reading) {
    UnusedColumn(table, kind, header, rows, column, reading).review();
}

}  // namespace depotwise::io
