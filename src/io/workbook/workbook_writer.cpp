#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/workbook/workbook.hpp"
#include "io/workbook/workbook_text.hpp"

namespace depotwise::io {
namespace {

constexpr std::string_view xml_head = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";
constexpr std::string_view sheet_type =
    "application/vnd.openxmlformats-officedocument.spreadsheetml";

// Indices into the cellXfs below. A text cell stays text when the user edits it.
constexpr int text_style = 1;
constexpr int heading_style = 2;
constexpr std::string_view cell_styles =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>)"
    R"(</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string spreadsheet_part(std::string_view root, std::string_view body) {
    return fmt::format(
        R"({0}<{1} xmlns="{2}/spreadsheetml/2006/main" xmlns:r="{2}/officeDocument/2006/relationships">{3}</{1}>)",
        xml_head, root, schemas, body);
}

std::string relation(std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(
        R"(<Relationship Id="{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id,
        schemas, type, target);
}

std::string relations_part(std::string_view list) {
    return fmt::format(
        R"({}<Relationships xmlns="{}/package/2006/relationships">{}</Relationships>)", xml_head,
        schemas, list);
}

std::string part_type(std::string_view part, std::string_view type) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="{}.{}+xml"/>)", part, sheet_type,
                       type);
}

std::string column_layout(const Table& table) {
    std::string xml;
    for (std::size_t column = 0; table.rows() > 0 && column < table.width(0); ++column) {
        std::size_t width = 10;
        for (std::size_t row = 0; row < std::min<std::size_t>(table.rows(), 200); ++row) {
            const Cell cell = table.cell(row, column);
            if (!cell.numeric) width = std::max(width, cell.text.size());
        }
        // Ids that the user types below must keep their leading zeros.
        const auto heading = table.cell(0, column).text;
        const bool ids = heading == "id" || heading == "name" || heading == "customer" ||
                         heading == "from" || heading == "to";
        xml += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" style="{2}" customWidth="1"/>)",
                           column + 1, std::min<std::size_t>(width, 100) + 3, ids ? text_style : 0);
    }
    return xml.empty() ? xml : "<cols>" + xml + "</cols>";
}

[[noreturn]] void refuse_to_write(std::string_view problem) {
    throw InputError(fmt::format("{}; write CSV or JSON instead", problem));
}

void append_cell(std::string& xml, const Table& table, std::size_t row, std::size_t column) {
    constexpr std::size_t longest_text = 32'767;
    constexpr std::size_t addressed_columns = 256;
    const Cell cell = table.cell(row, column);
    xml += "<c";
    // A cell that follows another needs no address, and those would be a third of a large matrix.
    if (column < addressed_columns || table.cell(row, column - 1).empty()) {
        xml += fmt::format(R"( r="{}{}")", column_letters(column), row + 1);
    }
    if (cell.numeric) {
        xml.append("><v>").append(cell.text).append("</v></c>");
        return;
    }
    if (cell.text.size() > longest_text) {
        refuse_to_write(fmt::format("{} is too long for a cell", shown(cell.text)));
    }
    xml += fmt::format(R"( s="{}" t="inlineStr"><is><t{}>{}</t></is></c>)",
                       row == 0 ? heading_style : text_style,
                       trimmed(cell.text) == cell.text ? "" : R"( xml:space="preserve")",
                       escaped_for_xml(cell.text));
}

std::string sheet_part(const Table& table) {
    if (table.rows() > limits::sheet_rows) {
        refuse_to_write(fmt::format("the {} need more rows than a sheet has", table.source()));
    }
    std::string xml =
        R"(<sheetViews><sheetView workbookViewId="0">)"
        R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
        "</sheetView></sheetViews>" +
        column_layout(table) + "<sheetData>";
    for (std::size_t row = 0; row < table.rows(); ++row) {
        xml += fmt::format(R"(<row r="{}">)", row + 1);
        for (std::size_t column = 0; column < table.width(row); ++column) {
            if (!table.cell(row, column).empty()) append_cell(xml, table, row, column);
        }
        xml += "</row>";
    }
    xml = spreadsheet_part("worksheet", xml += "</sheetData>");
    if (xml.size() > limits::unpacked_bytes) {
        refuse_to_write(fmt::format("the {} are too large for a sheet", table.source()));
    }
    return xml;
}

}  // namespace

std::string to_xlsx(const std::vector<Table>& tables) {
    std::vector<std::pair<std::string, std::string>> sheet_parts;
    std::string sheets;
    auto relations = relation("styles", "styles", "styles.xml");
    auto types = part_type("workbook.xml", "sheet.main") + part_type("styles.xml", "styles");
    for (const auto& table : tables) {
        const auto number = sheet_parts.size() + 1;
        const auto part = fmt::format("worksheets/sheet{}.xml", number);
        sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                              escaped_for_xml(table.source()), number);
        relations += relation(fmt::format("rId{}", number), "worksheet", part);
        types += part_type(part, "worksheet");
        sheet_parts.emplace_back("xl/" + part, sheet_part(table));
    }
    std::vector<std::pair<std::string, std::string>> parts = {
        {"[Content_Types].xml",
         fmt::format(
             R"({}<Types xmlns="{}/package/2006/content-types">)"
             R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
             R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
             xml_head, schemas, types)},
        {"_rels/.rels", relations_part(relation("rId1", "officeDocument", "xl/workbook.xml"))},
        {"xl/workbook.xml",
         spreadsheet_part("workbook",
                          fmt::format(R"(<fileVersion appName="{}"/>)"
                                      "<bookViews><workbookView/></bookViews><sheets>{}</sheets>",
                                      our_application, sheets))},
        {"xl/_rels/workbook.xml.rels", relations_part(relations)},
        {"xl/styles.xml", spreadsheet_part("styleSheet", cell_styles)}};
    std::move(sheet_parts.begin(), sheet_parts.end(), std::back_inserter(parts));
    auto bytes = zipped(parts);
    if (bytes.size() > limits::workbook_bytes) refuse_to_write("the workbook would be too large");
    return bytes;
}

}  // namespace depotwise::io
