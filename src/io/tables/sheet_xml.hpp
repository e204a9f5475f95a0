#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "io/tables/table.hpp"
#include "io/tables/xml.hpp"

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
    struct Format {
        bool date = false;
        bool time = false;
        /// The format 00000 shows a postcode with its leading zeros.
        std::uint8_t digits = 0;
    };
    Format operator[](std::size_t style) const {
        return style < styles_.size() ? styles_[style] : Format{};
    }

    void open(std::string_view name, XmlAttributes attributes) override;
    void close(std::string_view name) override;

private:
    std::map<std::size_t, Format> custom_;
    std::vector<Format> styles_;
    bool in_cell_styles_ = false;
};

/// Fills a table. Dates become text such as 2025-01-31, and formulas their saved values.
class SheetCells : public XmlHandler {
public:
    SheetCells(Table& table, const SharedTexts& texts, const CellFormats& formats, bool from_1904)
        : table_(table), texts_(texts), formats_(formats), from_1904_(from_1904) {}

    void open(std::string_view name, XmlAttributes attributes) override;
    void close(std::string_view name) override;
    void text(std::string_view piece) override;

private:
    void open_cell(XmlAttributes attributes);
    void close_cell();
    void add_number();
    [[noreturn]] void refuse(std::string_view problem) const;

    Table& table_;
    const SharedTexts& texts_;
    const CellFormats& formats_;
    bool from_1904_;
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    std::string type_;
    std::size_t style_ = 0;
    std::string value_;
    bool formula_ = false;
    bool in_value_ = false;
    bool in_phonetics_ = false;
};

}  // namespace depotwise::io
