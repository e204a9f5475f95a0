#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"
#include "io/workbook/format_code.hpp"

namespace depotwise::io {

/// What a cell's format makes a number mean: "2025-01-31", "0:15:00", "12.5%", "15 min" or "C008".
/// A format that only rounds or decorates changes nothing, so no digit is lost.
class NumberFormat {
public:
    explicit NumberFormat(std::string_view code);

    bool is_plain() const;
    /// Adds the cell, unless this number is meant as it is stored. An id is also put in `ids`.
    bool add_to(Table& table, double value, bool from_1904, FormattedIds& ids) const;

private:
    enum class Meaning { plain, moment, percent, quantity, id };
    struct Section : FormatSection {
        Meaning meaning = Meaning::plain;
        std::string unit;
    };

    static Section understood(FormatSection parsed);
    const Section& section_for(double value) const;

    std::vector<Section> sections_;
};

}  // namespace depotwise::io
