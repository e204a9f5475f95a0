#include "io/tables/header.hpp"

#include <algorithm>
#include <string>

#include "io/tables/words.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t most_rows_above_header = 50;
constexpr std::size_t longest_header = 200;
constexpr int first_synonym_rank = 2;

/// "Demand (kg)" and "demand_kg" without the unit. A percentage is another quantity, so it stays.
std::string without_unit(std::string_view header) {
    auto text = folded(header);
    if (text.find('%') != std::string::npos) return text;
    auto name = std::string(trimmed(std::string_view(text).substr(0, text.find_first_of("(["))));
    const auto last = name.find_last_of(" _");
    if (last != std::string::npos &&
        rank_among(name.substr(last + 1),
                   "kg t tons tonnes l m3 pallets units m km mi miles h min "
                   "deg eur usd gbp € $ £")) {
        name.resize(last);
    }
    return name;
}

struct HeaderKeys {
    std::string whole;
    std::string bare;

    explicit HeaderKeys(std::string_view text) {
        if (text.size() > longest_header) return;
        whole = key_of(text);
        bare = key_of(without_unit(text));
    }

    std::optional<int> rank_as(const Field& field, std::string_view own_key) const {
        if (whole == own_key) return 0;
        if (bare == own_key) return 1;
        auto rank = rank_among(whole, field.synonyms);
        if (!rank) rank = rank_among(bare, field.synonyms);
        if (!rank) return std::nullopt;
        // A code is a better id than a name, but nothing says whether weight or volume is meant.
        return first_synonym_rank + (field.type == FieldType::text ? *rank : 0);
    }
};

class HeaderRow {
public:
    HeaderRow(const Table& table, std::size_t row, const TableKind& kind)
        : table_(table), kind_(kind), taken_(table.width(row)) {
        header_.row = row;
        header_.columns.resize(kind.fields.size());
        header_.rivals.resize(kind.fields.size());
        for (std::size_t column = 0; column < taken_.size(); ++column) {
            keys_.emplace_back(table.cell(row, column).text);
        }
    }

    Header match(const std::vector<Reading::ColumnChoice>& choices) {
        for (std::size_t choice = 0; choice < choices.size(); ++choice) {
            if (follow(choices[choice])) header_.choices.push_back(choice);
        }
        for (std::size_t field = 0; field < kind_.fields.size(); ++field) {
            if (!header_.columns[field]) match_by_name(field);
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
                taken_[*column] = true;
            }
            return true;
        }
        return false;
    }

    void match_by_name(std::size_t field) {
        const auto own_key = key_of(kind_.fields[field].name);
        std::optional<int> best;
        for (std::size_t column = 0; column < keys_.size(); ++column) {
            if (taken_[column] || keys_[column].whole.empty()) continue;
            const auto rank = keys_[column].rank_as(kind_.fields[field], own_key);
            if (!rank || (best && *rank > *best)) continue;
            if (rank == best) {
                header_.rivals[field] = column;
            } else {
                best = rank;
                header_.columns[field] = column;
                header_.rivals[field].reset();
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
    auto best = HeaderRow(table, 0, kind).match(reading.column_choices());
    for (std::size_t row = 1; row < std::min(table.rows(), most_rows_above_header); ++row) {
        auto header = HeaderRow(table, row, kind).match(reading.column_choices());
        if (header.fields_found > best.fields_found) best = std::move(header);
    }
    return best;
}

std::optional<int> rank_as(std::string_view text, const Field& field) {
    return HeaderKeys(text).rank_as(field, key_of(field.name));
}

}  // namespace depotwise::io
