#include "exact/lp/mip_writers.hpp"

#include <fmt/format.h>

#include <cmath>

namespace depotwise::lp {
namespace {

/// Some readers take no long lines.
constexpr std::size_t terms_per_line = 4;

void append_sum(std::string& text, const Mip& mip, const Terms& terms) {
    // The format has no empty sum.
    if (terms.empty()) text += " 0 " + mip.columns.front().name;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        if (index > 0 && index % terms_per_line == 0) text += "\n   ";
        const auto [column, factor] = terms[index];
        text += factor < 0 ? " - " : " + ";
        if (std::abs(factor) != 1) text += fmt::format("{} ", std::abs(factor));
        text += mip.columns[column].name;
    }
}

const char* by_sense(Sense sense, const char* at_most, const char* at_least, const char* equal) {
    if (sense == Sense::equal) return equal;
    return sense == Sense::at_most ? at_most : at_least;
}

void append_mps_columns(std::string& text, const Mip& mip) {
    std::vector<std::vector<std::pair<const MipRow*, double>>> entries(mip.columns.size());
    for (const auto& row : mip.rows) {
        for (const auto& term : row.terms) entries[term.column].emplace_back(&row, term.factor);
    }
    bool integers = false;
    const auto mark = [&](bool integer) {
        if (integer == integers) return;
        text += fmt::format(" MARKER 'MARKER' '{}'\n", integer ? "INTORG" : "INTEND");
        integers = integer;
    };
    for (std::size_t index = 0; index < mip.columns.size(); ++index) {
        const MipColumn& column = mip.columns[index];
        mark(column.integer);
        if (column.cost != 0 || entries[index].empty()) {
            text += fmt::format(" {} objective {}\n", column.name, column.cost);
        }
        for (const auto& [row, factor] : entries[index]) {
            text += fmt::format(" {} {} {}\n", column.name, row->name, factor);
        }
    }
    mark(false);
}

}  // namespace

std::string to_lp(const Mip& mip, const std::string& title) {
    std::string text = fmt::format("\\ {}\nMinimize\n objective:", title);
    Terms objective;
    for (int column = 0; column < static_cast<int>(mip.columns.size()); ++column) {
        if (mip.columns[column].cost != 0) objective.push_back({column, mip.columns[column].cost});
    }
    append_sum(text, mip, objective);
    text += "\nSubject To\n";
    for (const auto& row : mip.rows) {
        text += fmt::format(" {}:", row.name);
        append_sum(text, mip, row.terms);
        text += fmt::format(" {} {}\n", by_sense(row.sense, "<=", ">=", "="), row.limit);
    }
    text += "Bounds\n";
    for (const auto& column : mip.columns) {
        if (column.upper != unbounded) {
            text += fmt::format(" {} <= {} <= {}\n", column.lower, column.name, column.upper);
        } else if (column.lower != 0) {
            text += fmt::format(" {} >= {}\n", column.name, column.lower);
        }
    }
    text += "Generals\n";
    for (const auto& column : mip.columns) {
        if (column.integer) text += fmt::format(" {}\n", column.name);
    }
    return text + "End\n";
}

std::string to_mps(const Mip& mip, const std::string& title) {
    std::string text = fmt::format("* {}\nNAME depotwise FREE\nROWS\n N objective\n", title);
    for (const auto& row : mip.rows) {
        text += fmt::format(" {} {}\n", by_sense(row.sense, "L", "G", "E"), row.name);
    }
    text += "COLUMNS\n";
    append_mps_columns(text, mip);
    text += "RHS\n";
    for (const auto& row : mip.rows) {
        if (row.limit != 0) text += fmt::format(" RHS {} {}\n", row.name, row.limit);
    }
    text += "BOUNDS\n";
    for (const auto& column : mip.columns) {
        if (column.lower != 0) text += fmt::format(" LO BOUND {} {}\n", column.name, column.lower);
        if (column.upper != unbounded) {
            text += fmt::format(" UP BOUND {} {}\n", column.name, column.upper);
        } else if (column.integer) {
            // Readers take an integer without bounds for a binary.
            text += fmt::format(" PL BOUND {}\n", column.name);
        }
    }
    return text + "ENDATA\n";
}

}  // namespace depotwise::lp
