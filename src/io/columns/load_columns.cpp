#include "io/columns/load_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/loads.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

constexpr int rank_of_chosen = -1;
constexpr int rank_of_own_name = 1;

/// A column that may hold a field for one load.
struct LoadClaim {
    std::size_t column = 0;
    int rank = 0;
    LoadName load;
    /// All that the header says of its unit.
    Unit unit;
};

/// The unit in the row below the header, or in the first cell.
Unit unit_below(const Table& table, const Header& header, std::size_t column) {
    const auto cells = sample_of(table, header, column);
    if (cells.empty()) return {};
    if (const auto amount = split_amount(cells.front().text)) return amount->unit;
    return meanings_of(cells.front()).any() ? Unit{}
                                            : parse_unit(cells.front().text).value_or(Unit{});
}

LoadClaim claim_of(const Table& table, const Header& header, std::size_t column, int rank) {
    const auto text = table.cell(header.row, column).text;
    const auto open = text.find_first_of("([{");
    const auto close = text.find_last_of(")]}");
    LoadClaim claim{column, rank};
    if (open < close && close != std::string_view::npos)
        claim.load = load_named(trimmed(text.substr(open + 1, close - open - 1)));
    if (!claim.load.says_nothing()) {
        // Before "(kg)", "Pallets" is a name and no unit.
        const auto outside = fmt::format("{} {}", text.substr(0, open), text.substr(close + 1));
        claim.unit = claim.load.unit.completed_by(parse_heading(outside).unit);
        return claim;
    }
    claim.unit = parse_heading(text).unit;
    const Unit unit = claim.unit.completed_by(unit_below(table, header, column));
    if (unit.of != nullptr && !unit.is(Dimension::share)) claim.load = load_named(unit.of->name);
    return claim;
}

bool is_chosen_for(const Field& field, std::string_view text, const Header& header,
                   Reading& reading) {
    return std::ranges::any_of(header.choices, [&](std::size_t index) {
        const auto& choice = reading.column_choices()[index];
        return choice.field == field.name && key_of(choice.header) == key_of(text);
    });
}

std::vector<LoadClaim> claims_to(std::size_t index, const Table& table, const TableKind& kind,
                                 const Header& header, Reading& reading) {
    const Field& field = kind.fields[index];
    std::vector<LoadClaim> claims;
    for (std::size_t column = 0; column < table.width(header.row); ++column) {
        const auto text = table.cell(header.row, column).text;
        if (reading.ignores(text) || (header.uses(column) && header.columns[index] != column))
            continue;
        auto rank = rank_as(text, field);
        // The name of a load may be any text.
        if (!rank && rank_as(text.substr(0, text.find('(')), field) == 0) rank = rank_of_own_name;
        if (is_chosen_for(field, text, header, reading)) rank = rank_of_chosen;
        if (rank) claims.push_back(claim_of(table, header, column, *rank));
    }
    constexpr std::size_t most_claims = 100;
    if (claims.size() > most_claims) {
        reading.fail(fmt::format("{}: more than {} columns could hold the {}; remove the others",
                                 table.source(), most_claims, field.name));
    }
    return claims;
}

/// Of two columns for one load, such as "capacity (kg)" and "payload (t)", the better names it.
std::vector<LoadName> loads_claimed(const std::vector<LoadClaim>& claims) {
    std::vector<LoadName> loads;
    for (const auto& claim : claims) {
        const bool outranked = std::ranges::any_of(claims, [&](const LoadClaim& other) {
            return other.rank < claim.rank &&
                   (other.rank == rank_of_chosen || find_load({&other.load, 1}, claim.load));
        });
        const bool nameless =
            claim.load.name.empty() || (claim.load.says_nothing() && claim.rank > rank_of_own_name);
        if (!outranked && !nameless &&
            std::ranges::count(loads, claim.load.name, &LoadName::name) == 0)
            loads.push_back(claim.load);
    }
    return loads;
}

class LoadColumns {
public:
    LoadColumns(const Table& table, const TableKind& kind, Header& header, Reading& reading)
        : table_(table),
          kind_(kind),
          header_(header),
          reading_(reading),
          loads_(reading.stated().loads) {}

    void assign(std::size_t field) {
        auto claims = claims_to(field, table_, kind_, header_, reading_);
        std::ranges::stable_sort(claims, {}, &LoadClaim::rank);
        std::vector<const LoadClaim*> best(loads_.size());
        const LoadClaim* share = nullptr;
        for (const auto& claim : claims) {
            const auto load = find_load(loads_, claim.load);
            if (load && best[*load] == nullptr) {
                best[*load] = &claim;
            } else if (load) {
                if (best[*load]->rank == claim.rank) refuse_rivals(field, *best[*load], claim);
            } else if (share == nullptr && holds_shares(field, claim)) {
                share = &claim;
            } else if (claim.rank <= rank_of_own_name && has_amounts(claim)) {
                refuse_stranger(field, claim);
            }
        }
        header_.reassign(field, std::nullopt);
        for (std::size_t load = 0; load < loads_.size(); ++load) {
            if (best[load] != nullptr) {
                // A load may be called "k" or "week".
                const bool mere_name = loads_[load].says_nothing();
                take(field, load, best[load]->column, mere_name ? Unit{} : best[load]->unit);
            } else if (share != nullptr) {
                take(field, load, share->column, parse_heading(heading(*share)).unit);
            }
        }
    }

private:
    std::string_view heading(const LoadClaim& claim) const {
        return table_.cell(header_.row, claim.column).text;
    }

    void take(std::size_t field, std::size_t load, std::size_t column, const Unit& unit) {
        header_.loads.push_back({field, load, column, unit});
        if (!header_.columns[field]) header_.columns[field] = column;
    }

    bool has_amounts(const LoadClaim& claim, bool but_shares = false) const {
        for (auto row = header_.row + 1; row < table_.rows(); ++row) {
            const Cell cell = table_.cell(row, claim.column);
            const auto meanings = meanings_of_amount(cell);
            if (meanings.with_point.value_or(meanings.with_comma.value_or(0)) != 0 &&
                !(but_shares && cell.text.ends_with('%')))
                return true;
        }
        return false;
    }

    /// One deviation in per cent does for all loads.
    bool holds_shares(std::size_t field, const LoadClaim& claim) const {
        if (kind_.fields[field].quantity != Quantity::deviation) return false;
        const auto parsed = parse_heading(heading(claim));
        if (parsed.unit.is(Dimension::share)) return true;
        return claim.load.says_nothing() && has_amounts(claim) && !has_amounts(claim, true);
    }

    void refuse_rivals(std::size_t field, const LoadClaim& one, const LoadClaim& other) {
        reading_.error(fmt::format(
            "{}: both {} and {} could be the {} of one load; remove one, or give `ignore_column` "
            "HEADER",
            table_.where(header_.row), shown(heading(one)), shown(heading(other)),
            kind_.fields[field].name));
    }

    void refuse_stranger(std::size_t field, const LoadClaim& claim) {
        const auto remedy =
            claim.load.says_nothing()
                ? fmt::format("put its load in brackets, as in {}",
                              shown(load_heading(kind_.fields[field].name, loads_.front().name)))
                : fmt::format("give every vehicle a capacity for it, or give `ignore_column` {}",
                              shown(heading(claim)));
        reading_.error(fmt::format("{}: {} is of none of the loads {}; {}",
                                   table_.where(header_.row, claim.column), shown(heading(claim)),
                                   loads_in_words(loads_), remedy));
    }

    const Table& table_;
    const TableKind& kind_;
    Header& header_;
    Reading& reading_;
    const std::vector<LoadName>& loads_;
};

}  // namespace

bool is_for_each_load(const Field& field) {
    return field.quantity == Quantity::load || field.quantity == Quantity::daily_load ||
           field.quantity == Quantity::deviation;
}

std::vector<std::string> loads_of_tables(const Table& vehicles, const Table& customers,
                                         Reading& reading) {
    const auto claims_in = [&](const Table& table, const TableKind& kind, std::string_view field) {
        return claims_to(index_of_field(kind, field), table, kind,
                         find_header(table, kind, reading), reading);
    };
    const auto carried = loads_claimed(claims_in(vehicles, vehicles_kind, "capacity"));
    if (carried.size() < 2) return {};
    std::vector<std::string> names;
    std::vector<bool> ordered(carried.size());
    for (const auto& claim : claims_in(customers, customers_kind, "demand")) {
        const auto load = find_load(carried, claim.load);
        if (!load || ordered[*load]) continue;
        ordered[*load] = true;
        names.push_back(claim.load.name);
    }
    for (std::size_t load = 0; load < carried.size(); ++load) {
        if (!ordered[load]) names.push_back(carried[load].name);
    }
    return names;
}

void assign_load_columns(const Table& table, const TableKind& kind, Header& header,
                         Reading& reading) {
    LoadColumns columns(table, kind, header, reading);
    for (std::size_t field = 0; field < kind.fields.size(); ++field) {
        if (is_for_each_load(kind.fields[field])) columns.assign(field);
        // Each header names its load, and so its unit.
        if (kind.fields[field].name == "unit") header.reassign(field, std::nullopt);
    }
}

}  // namespace depotwise::io
