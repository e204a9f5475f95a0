#include "io/tables/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/cells/words.hpp"
#include "io/columns/condition.hpp"
#include "io/columns/fields.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t most_errors = 20;

void require_table_name(std::string_view flag, std::string_view name) {
    std::vector<std::string> names;
    for (const auto* kind : table_kinds()) {
        if (kind->name == name) return;
        names.emplace_back(kind->name);
    }
    throw InputError(fmt::format("{}: {} is not a table; give one of {}", flag, shown(name),
                                 first_few(names, names.size())));
}

Reading::ColumnChoice parse_column_choice(const std::string& text) {
    const auto equals = text.find('=');
    if (equals == std::string::npos || equals + 1 == text.size()) {
        throw InputError(fmt::format(
            "`column` {}: give FIELD=HEADER or TABLE.FIELD=HEADER, as in demand=Pallets", text));
    }
    Reading::ColumnChoice choice{"", folded(text.substr(0, equals)), text.substr(equals + 1)};
    if (const auto dot = choice.field.find('.'); dot != std::string::npos) {
        choice.table = choice.field.substr(0, dot);
        choice.field.erase(0, dot + 1);
        require_table_name("`column`", choice.table);
    }
    std::vector<std::string> known;
    for (const auto* kind : table_kinds()) {
        if (!choice.table.empty() && kind->name != choice.table) continue;
        for (const auto& field : kind->fields) {
            if (field.name == choice.field) return choice;
            if (std::count(known.begin(), known.end(), field.name) == 0) {
                known.emplace_back(field.name);
            }
        }
    }
    throw InputError(fmt::format("`column` {}: {} is not a field; give one of {}", text,
                                 shown(choice.field), first_few(known, known.size())));
}

}  // namespace

Reading::Reading(TableOptions options) : options_(std::move(options)) {
    for (const auto& text : options_.columns) column_choices_.push_back(parse_column_choice(text));
    std::stable_partition(column_choices_.begin(), column_choices_.end(),
                          [](const auto& choice) { return !choice.table.empty(); });
    for (const auto& text : options_.sheets) {
        const auto equals = text.find('=');
        if (equals == std::string::npos) {
            throw InputError(
                fmt::format("`sheet` {}: give TABLE=SHEET, as in customers=March", text));
        }
        require_table_name("`sheet`", text.substr(0, equals));
    }
}

std::optional<std::string> Reading::chosen_sheet(std::string_view table) const {
    for (const auto& text : options_.sheets) {
        if (text.substr(0, text.find('=')) == table) return text.substr(table.size() + 1);
    }
    return std::nullopt;
}

bool Reading::ignores(std::string_view header) const {
    return std::ranges::any_of(options_.ignored_columns, [&](const std::string& ignored) {
        return key_of(ignored) == key_of(header);
    });
}

std::optional<Table> Reading::take_table(std::string_view kind) {
    const auto found = options_.in_memory.find(kind);
    if (found == options_.in_memory.end()) return std::nullopt;
    return std::move(options_.in_memory.extract(found).mapped());
}

void Reading::note(std::string text) {
    if (std::ranges::count(notes_, text) == 0) notes_.push_back(std::move(text));
}

void Reading::warn(std::string text) {
    if (std::ranges::count(warnings_, text) == 0) warnings_.push_back(std::move(text));
}

void Reading::error(std::string text) {
    if (errors_.size() == most_errors) fail("There are more errors; mend these first.");
    errors_.push_back(std::move(text));
}

void Reading::stop_on_errors() {
    if (errors_.empty()) return;
    auto last = std::move(errors_.back());
    errors_.pop_back();
    fail(std::move(last));
}

void Reading::fail(std::string text) {
    std::string all;
    for (const auto& error : std::exchange(errors_, {})) all += error + '\n';
    throw InputError(all + std::move(text));
}

void Reading::finish() {
    for (const auto& text : options_.where) {
        const Condition condition(text);
        if (std::ranges::count(filtered_, condition.table) > 0) continue;
        error(
            condition.table.empty()
                ? fmt::format(
                      "{} picks among orders; give `history` or `days`, or name a table, as in {}",
                      condition.flag, where_flag("customers." + text))
                : condition.flag + " picks among the rows of a table, but no such table was read");
    }
    for (const auto& choice : column_choices_) {
        if (choice.used) continue;
        error(fmt::format("`column` {}={}: no table that was read has such a column for that field",
                          choice.field, choice.header));
    }
    stop_on_errors();
}

}  // namespace depotwise::io
