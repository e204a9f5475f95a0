#include "io/histories/order_lines.hpp"

#include <fmt/format.h>

#include <set>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/columns/records.hpp"

namespace depotwise::io {
namespace {

class OrderLines {
public:
    OrderLines(const Table& table, const TableKind& kind, const Header& header)
        : table_(table),
          header_(header),
          day_(header.columns[index_of_field(kind, "day")]),
          customer_(header.columns[index_of_field(kind, "customer")]),
          demand_(header.columns[index_of_field(kind, "demand")]) {
        for (std::size_t column = 0; column < table.width(header.row); ++column) {
            const auto heading = table.cell(header.row, column).text;
            const auto group = key_of(heading.substr(0, heading.find('/')));
            const bool nested = heading.find('/') != std::string_view::npos &&
                                has_stem(group, "line ligne position zeile regel");
            const bool is_load =
                rank_as(heading, kind.fields[index_of_field(kind, "demand")]).has_value();
            of_line_.push_back(nested || column == demand_ || is_load ||
                               group.starts_with("lineitem"));
            nested_ |= nested && column == demand_;
            if (!number_ && !header.uses(column) && heads_order_numbers(key_of(heading)))
                number_ = column;
        }
    }

    std::string_view text(std::size_t row, std::optional<std::size_t> column) const {
        return column ? table_.cell(row, *column).text : "";
    }
    Cell quantity(std::size_t row) const { return demand_ ? table_.cell(row, *demand_) : Cell{}; }
    bool can_be_told() const { return customer_ && demand_ && (number_ || nested_); }

    bool has_number_above(std::size_t row) const {
        return !text(row, number_).empty() && text(row, number_) == text(row - 1, number_);
    }

    bool continues_order(std::size_t row) const {
        if (row <= header_.row + 1 || !text(row, customer_).empty()) return false;
        if (nested_ && text(row, day_).empty() && text(row, number_).empty()) return !is_sum(row);
        return has_number_above(row) && names_goods(row) && !is_sum(row);
    }

    /// The cell that a line takes from its order's first row, if it has none of its own.
    Cell completed(std::size_t row, std::size_t first, std::size_t column) const {
        const Cell own = table_.cell(row, column);
        const bool shared = column < of_line_.size() && !of_line_[column];
        return own.empty() && shared ? table_.cell(first, column) : own;
    }

private:
    static bool heads_order_numbers(std::string_view key) {
        return rank_among(
                   key,
                   "name order orderid orderno ordernr ordernumber orderreference salesorder "
                   "documentno delivery deliveryno invoiceno vbeln auftrag auftragsnummer "
                   "auftragsnr auftragsreferenz bestellnummer belegnr lieferung commande "
                   "referencedelacommande ordernummer orderreferentie pedido "
                   "referenciadelpedido")
            .has_value();
    }

    bool any_cell(std::size_t row, const auto& test) const {
        for (std::size_t column = 0; column < table_.width(row); ++column) {
            if (test(table_.cell(row, column), column)) return true;
        }
        return false;
    }

    bool is_sum(std::size_t row) const {
        return any_cell(row, [](Cell cell, auto) { return is_subtotal_label(cell.text); });
    }

    /// An order's subtotal has its number too, but no other text.
    bool names_goods(std::size_t row) const {
        return any_cell(row, [&](Cell cell, std::size_t column) {
            return !cell.empty() && column != number_ && !header_.uses(column) &&
                   !meanings_of_amount(cell).any();
        });
    }

    const Table& table_;
    const Header& header_;
    std::optional<std::size_t> day_;
    std::optional<std::size_t> customer_;
    std::optional<std::size_t> demand_;
    std::optional<std::size_t> number_;
    std::vector<bool> of_line_;
    /// The quantity has a heading such as "Order Lines/Quantity".
    bool nested_ = false;
};

}  // namespace

std::optional<Table> with_order_lines_completed(const Table& table, const TableKind& kind,
                                                const Header& header, Reading& reading) {
    const OrderLines lines(table, kind, header);
    if (!lines.can_be_told()) return std::nullopt;
    std::vector<bool> continues(table.rows());
    for (std::size_t row = 0; row < table.rows(); ++row)
        continues[row] = lines.continues_order(row);
    const auto count =
        static_cast<std::size_t>(std::count(continues.begin(), continues.end(), true));
    if (count == 0) return std::nullopt;

    Table completed(table.source(), table.separator());
    for (std::size_t row = 0, first = 0; row < table.rows(); ++row) {
        if (!continues[row]) first = row;
        for (std::size_t column = 0; column < std::max(table.width(row), table.width(first));
             ++column)
            completed.add_cell(lines.completed(row, first, column));
        completed.end_row(table.row_number(row));
    }
    reading.note(fmt::format("{}: read {} without a customer as further lines of the order above",
                             table.source(), counted(count, "row")));
    return completed;
}

void warn_of_repeated_totals(const Table& table, const TableKind& kind, const Header& header,
                             Reading& reading) {
    const OrderLines lines(table, kind, header);
    if (!lines.can_be_told()) return;
    // Lines of one piece each prove nothing, so it takes several different quantities.
    constexpr std::size_t fewest_quantities = 3;
    std::set<std::string_view> repeated;
    std::size_t example = 0;
    for (auto row = header.row + 2; row < table.rows(); ++row) {
        const Cell quantity = lines.quantity(row);
        if (!lines.has_number_above(row) || quantity.empty() || quantity.merged) continue;
        if (quantity.text != lines.quantity(row - 1).text) return;
        if (repeated.empty()) example = row;
        if (repeated.size() < fewest_quantities) repeated.insert(quantity.text);
    }
    if (repeated.size() < fewest_quantities) return;
    reading.warn(fmt::format(
        "{}: as here, each line of an order repeats the same {}, and the lines are added up; if it "
        "is the order's total, export one row for each order",
        table.where(example), shown(lines.quantity(header.row).text)));
}

}  // namespace depotwise::io
