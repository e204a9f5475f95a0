#include "io/columns/header.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <string>

#include "io/cells/words.hpp"
#include "io/columns/unit_columns.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t most_rows_above_header = 50;
constexpr std::size_t longest_header = 200;
constexpr int first_synonym_rank = 2;
/// Puts a header that needs interpreting after all plain synonyms.
constexpr int demotion = 10;

constexpr int first_composed_rank = 1000;

/// Empty if it has none.
std::string_view without_noun(std::string_view key, std::string_view nouns) {
    for (const auto noun : words_in(nouns)) {
        if (key.starts_with(noun)) return key.substr(noun.size());
        if (key.ends_with(noun)) return key.substr(0, key.size() - noun.size());
    }
    return {};
}

/// If `key` can be cut into the vocabulary's words: the place of the latest modifier that it needs.
std::optional<int> rank_of_composition(std::string_view key, const Vocabulary& vocabulary) {
    constexpr std::size_t longest_key = 40;
    constexpr int never = std::numeric_limits<int>::max();
    if (vocabulary.heads.empty() || key.size() > longest_key) return std::nullopt;
    if (!vocabulary.nouns.empty()) key = without_noun(key, vocabulary.nouns);
    // For each beginning of the key, the best rank without a head and with one.
    std::array<std::array<int, 2>, longest_key + 1> best{};
    best.fill({never, never});
    best[0][0] = 0;
    for (std::size_t start = 0; start < key.size(); ++start) {
        const int so_far = std::min(best[start][0], best[start][1]);
        for (auto end = start + 1; so_far != never && end <= key.size(); ++end) {
            const auto word = key.substr(start, end - start);
            if (rank_among(word, vocabulary.heads)) best[end][1] = std::min(best[end][1], so_far);
            const int rank = rank_among(word, vocabulary.modifiers).value_or(never);
            for (const int headed : {0, 1})
                best[end][headed] =
                    std::min(best[end][headed], std::max(best[start][headed], rank));
        }
    }
    return best[key.size()][1] == never ? std::nullopt : std::optional(best[key.size()][1]);
}

struct HeaderKeys {
    std::string whole;
    /// Without its brackets, and without its unit.
    std::string unbracketed;
    std::string name;
    std::string core;
    /// With what the unit implies: "costperkm" for "Cost (EUR/km)", "shippedqty" for "Shipped kg".
    std::string implied;
    Unit unit;
    bool of_units = false;

    explicit HeaderKeys(std::string_view text) {
        if (text.empty() || text.size() > longest_header) return;
        whole = key_of(text);
        if (is_digit(text.front())) return;
        auto heading = parse_heading(text);
        for (const auto& word : heading.words) unbracketed += word;
        of_units = heads_units(heading);
        name = std::move(heading.name);
        core = std::move(heading.core);
        unit = heading.unit;
        // "EUR/km" alone heads a cost.
        const bool nameless = unit.is(Dimension::money) && measure_named(name) == unit.of;
        const std::string subject = nameless ? "cost" : name;
        if (unit.is_per(Dimension::distance)) {
            implied = subject + "per" + std::string(unit.per->name);
        } else if (unit.is_per(Dimension::time)) {
            implied = subject + "perhour";
        } else if (unit.per != nullptr && noun_for(*unit.per) == "qty") {
            implied = subject + "perunit";
        } else if (unit.of != nullptr && !name.empty()) {
            implied = name + std::string(noun_for(*unit.of));
        }
    }

    std::optional<int> rank_as(const Field& field, std::string_view own_key) const {
        if (of_units && field.type == FieldType::number) return std::nullopt;
        if (const auto rank = listed_rank(field, own_key)) return rank;
        if (field.type == FieldType::text) {
            const auto rank = rank_of_composition(unbracketed, field.vocabulary);
            return rank ? std::optional(first_composed_rank + *rank) : std::nullopt;
        }
        const bool composed =
            fitted(unit, field.quantity) && (rank_of_composition(name, field.vocabulary) ||
                                             rank_of_composition(implied, field.vocabulary));
        return composed ? std::optional(first_composed_rank) : std::nullopt;
    }

    std::optional<int> listed_rank(const Field& field, std::string_view own_key) const {
        if (whole == own_key) return 0;
        if (const auto rank = synonym_rank(whole, field)) return rank;
        const bool measured = field.quantity != Quantity::plain;
        const bool fits = measured && fitted(unit, field.quantity);
        // "Demand (%)" is another quantity, but "Demand (h)" is a mistake to be pointed out.
        if (!fits && unit.is(Dimension::share)) return std::nullopt;
        if (unbracketed == own_key) return 1;
        if (measured && !fits) return std::nullopt;
        if (const auto rank = synonym_rank(unbracketed, field); rank || !fits) return rank;
        if (const auto rank = rank_without_unit(name, field, own_key)) return rank;
        auto rank = rank_without_unit(implied, field, own_key);
        if (!rank) rank = rank_without_unit(core, field, own_key);
        return rank ? std::optional(*rank + demotion) : std::nullopt;
    }

    std::optional<int> rank_without_unit(std::string_view key, const Field& field,
                                         std::string_view own_key) const {
        auto rank = key == own_key ? 1 : synonym_rank(key, field);
        // "Daily demand" and "Rent" need no converting, so they win over "Annual demand".
        if (rank && unit.is_per(Dimension::period)) *rank += demotion;
        return rank;
    }

    /// A code is a better id than a name, but nothing says whether weight or volume is meant.
    static std::optional<int> synonym_rank(std::string_view key, const Field& field) {
        auto words = field.synonyms;
        for (int tier = 0; !words.empty(); ++tier) {
            const auto alike = words.substr(0, words.find('|'));
            if (const auto rank = rank_among(key, alike)) {
                return first_synonym_rank + (field.type == FieldType::text ? *rank : tier);
            }
            words.remove_prefix(std::min(alike.size() + 1, words.size()));
        }
        return std::nullopt;
    }
};

class HeaderRow {
public:
    HeaderRow(const Table& table, std::size_t row, const TableKind& kind)
        : table_(table), kind_(kind), taken_(table.width(row)) {
        header_.row = row;
        header_.columns.resize(kind.fields.size());
        header_.chosen.resize(kind.fields.size());
        header_.rivals.resize(kind.fields.size());
        header_.runners_up.resize(kind.fields.size());
        for (std::size_t column = 0; column < taken_.size(); ++column) {
            keys_.emplace_back(table.cell(row, column).text);
        }
    }

    Header match(Reading& reading) {
        for (std::size_t column = 0; column < taken_.size(); ++column) {
            taken_[column] = reading.ignores(table_.cell(header_.row, column).text);
        }
        const auto& choices = reading.column_choices();
        for (std::size_t choice = 0; choice < choices.size(); ++choice) {
            if (follow(choices[choice])) header_.choices.push_back(choice);
        }
        for (std::size_t field = 0; field < kind_.fields.size(); ++field) {
            if (!header_.columns[field] && !kind_.fields[field].only_shown) match_by_name(field);
            header_.fields_found += header_.columns[field] ? 1 : 0;
        }
        return header_;
    }

private:
    std::optional<std::size_t> column_headed(const std::string& header) const {
        const auto key = key_of(header);
        std::optional<std::size_t> alike;
        for (std::size_t column = 0; column < keys_.size(); ++column) {
            if (table_.cell(header_.row, column).text == header) return column;
            if (!alike && !key.empty() && keys_[column].whole == key) alike = column;
        }
        return alike;
    }

    bool follow(const Reading::ColumnChoice& choice) {
        if (!choice.table.empty() && choice.table != kind_.name) return false;
        for (std::size_t field = 0; field < kind_.fields.size(); ++field) {
            if (kind_.fields[field].name != choice.field) continue;
            const auto column = column_headed(choice.header);
            if (!column) return false;
            if (!header_.columns[field]) {
                header_.columns[field] = column;
                header_.chosen[field] = true;
                taken_[*column] = true;
            }
            return true;
        }
        return false;
    }

    /// "Cost (EUR/km)" bears the name of one field, and the unit of another.
    bool suits_only_another(const HeaderKeys& keys, const Field& field) const {
        if (field.quantity == Quantity::plain || fitted(keys.unit, field.quantity)) return false;
        return std::ranges::any_of(kind_.fields, [&](const Field& other) {
            return other.quantity != Quantity::plain && fitted(keys.unit, other.quantity) &&
                   keys.rank_as(other, key_of(other.name));
        });
    }

    void match_by_name(std::size_t field) {
        const auto own_key = key_of(kind_.fields[field].name);
        std::optional<int> best;
        std::optional<int> second;
        for (std::size_t column = 0; column < keys_.size(); ++column) {
            if (taken_[column] || keys_[column].whole.empty()) continue;
            const auto rank = keys_[column].rank_as(kind_.fields[field], own_key);
            if (!rank || suits_only_another(keys_[column], kind_.fields[field])) continue;
            if (rank == best) {
                header_.rivals[field] = column;
            } else if (!best || rank < best) {
                second = std::exchange(best, rank);
                header_.reassign(field, column);
            } else if (!second || rank < second) {
                second = rank;
                header_.runners_up[field] = column;
            }
        }
    }

    const Table& table_;
    const TableKind& kind_;
    std::vector<HeaderKeys> keys_;
    std::vector<bool> taken_;
    Header header_;
};

}  // namespace

Header find_header(const Table& table, const TableKind& kind, Reading& reading) {
    if (table.rows() == 0) reading.fail(table.source() + ": the table is empty");
    auto best = HeaderRow(table, 0, kind).match(reading);
    for (std::size_t row = 1; row < std::min(table.rows(), most_rows_above_header); ++row) {
        auto header = HeaderRow(table, row, kind).match(reading);
        if (header.fields_found > best.fields_found) best = std::move(header);
    }
    return best;
}

std::vector<Cell> sample_of(const Table& table, const Header& header, std::size_t column) {
    constexpr std::size_t rows_to_sample = 200;
    std::vector<Cell> cells;
    const auto end = std::min(table.rows(), header.row + 1 + rows_to_sample);
    for (auto row = header.row + 1; row < end; ++row) {
        const Cell cell = table.cell(row, column);
        // Printed lists repeat their header on each page.
        if (!cell.empty() && cell.text != table.cell(header.row, column).text)
            cells.push_back(cell);
    }
    return cells;
}

void assign_shown_columns(const Table& table, const TableKind& kind, Header& header,
                          Reading& reading) {
    const auto has_words = [](Cell cell) {
        return !cell.error && !std::ranges::all_of(cell.text, is_digit);
    };
    for (std::size_t field = 0; field < kind.fields.size(); ++field) {
        if (!kind.fields[field].only_shown || header.columns[field]) continue;
        std::optional<int> best;
        for (std::size_t column = 0; column < table.width(header.row); ++column) {
            const auto heading = table.cell(header.row, column).text;
            const auto rank = rank_as(heading, kind.fields[field]);
            if (!rank || (best && best <= rank) || header.uses(column) || reading.ignores(heading))
                continue;
            if (rank != 0 && std::ranges::none_of(sample_of(table, header, column), has_words))
                continue;
            best = rank;
            header.columns[field] = column;
        }
    }
}

std::optional<int> rank_as(std::string_view text, const Field& field) {
    return HeaderKeys(text).rank_as(field, key_of(field.name));
}

}  // namespace depotwise::io
