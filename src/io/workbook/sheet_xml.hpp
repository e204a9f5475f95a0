#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "io/cells/table.hpp"
#include "io/workbook/number_format.hpp"
#include "io/workbook/sheet_layout.hpp"
#include "io/workbook/xml.hpp"

// The parts of an .xlsx workbook that hold its cells.
namespace depotwise::io {

class SharedTexts : public XmlHandler {
public:
    explicit SharedTexts(std::string source) : source_(std::move(source)) {}
    std::size_t size() const { return ends_.size() - 1; }
    std::string_view operator[](std::size_t index) const {
        return std::string_view(texts_).substr(ends_[index], ends_[index + 1] - ends_[index]);
    }

    void open(std::string_view name, XmlAttributes attributes) override;
    void close(std::string_view name) override;
    void text(std::string_view piece) override;

private:
    std::string source_;
    std::string texts_;
    std::vector<std::uint32_t> ends_ = {0};
    bool in_text_ = false;
    bool in_phonetics_ = false;
};

/// The number formats that change what a cell means to its author.
class CellFormats : public XmlHandler {
public:
    /// Null where a number is meant as it is stored.
    const NumberFormat* operator[](std::size_t style) const {
        return style < styles_.size() ? styles_[style] : nullptr;
    }

    void open(std::string_view name, XmlAttributes attributes) override;
    void close(std::string_view name) override;

private:
    std::map<std::size_t, NumberFormat> formats_;
    std::vector<const NumberFormat*> styles_;
    bool in_number_formats_ = false;
    bool in_cell_styles_ = false;
};

/// What a workbook says about all of its cells.
struct WorkbookTraits {
    bool from_1904 = false;
    /// Its writer left the formulas to whoever opens it, and may have stored 0 for each.
    bool awaits_calculation = false;
    /// LibreOffice saves such a 0 again without computing it.
    bool keeps_stale_values = false;
    bool verbatim = false;
};

/// Fills a table with the cells as their author sees them, and formulas with their saved values.
class SheetCells : public XmlHandler {
public:
    SheetCells(Table& table, SheetLayout& layout, const SharedTexts& texts,
               const CellFormats& formats, WorkbookTraits traits)
        : table_(table), layout_(layout), texts_(texts), formats_(formats), traits_(traits) {}

    void open(std::string_view name, XmlAttributes attributes) override;
    void close(std::string_view name) override;
    void text(std::string_view piece) override;

private:
    enum class Type { number, shared_text, inline_text, boolean, error, date, text };

    static Type type_named(std::string_view name);
    void open_row(XmlAttributes attributes);
    void open_cell(XmlAttributes attributes);
    void note_layout(std::string_view name, XmlAttributes attributes);
    bool is_uncomputed() const;
    void close_cell();
    void add_value();
    void add_text(std::string_view text);
    void add_number();
    [[noreturn]] void refuse(std::string_view problem) const;

    Table& table_;
    SheetLayout& layout_;
    const SharedTexts& texts_;
    const CellFormats& formats_;
    WorkbookTraits traits_;
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    Type type_ = Type::number;
    std::size_t style_ = 0;
    std::string value_;
    std::string inline_text_;
    /// The one of those two that is being read, if any.
    std::string* target_ = nullptr;
    bool has_value_ = false;
    bool formula_ = false;
    bool in_phonetics_ = false;
    bool hidden_row_ = false;
};

}  // namespace depotwise::io
