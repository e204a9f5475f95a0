#include "io/workbook/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/workbook/workbook_text.hpp"

namespace depotwise::io {
namespace {

void require_few_sheets(std::size_t count, std::size_t limit, const std::string& source) {
    if (count <= limit) return;
    throw InputError(fmt::format(
        "{}: it has more than {} sheets, which is the limit; copy the tables to a new workbook",
        source, limits::sheets));
}

/// The parts that one part refers to.
struct Relations : XmlHandler {
    Relations(const Archive& archive, const std::filesystem::path& part, const std::string& source)
        : folder(part.parent_path()), source(source) {
        const auto list = (folder / "_rels" / (part.filename().string() + ".rels")).string();
        if (archive.has(list)) archive.parse(list, *this);
    }

    void open(std::string_view name, XmlAttributes attributes) override {
        if (name != "Relationship") return;
        require_few_sheets(++count, 10 * limits::sheets, source);
        std::string target(attributes["Target"].substr(0, 1000));
        std::ranges::replace(target, '\\', '/');
        const auto part = (folder / target).lexically_normal().relative_path().string();
        const auto type = attributes["Type"];
        by_id[std::string(attributes["Id"].substr(0, 1000))] = part;
        by_type[std::string(type.substr(type.rfind('/') + 1, 1000))] = part;
    }

    std::filesystem::path folder;
    const std::string& source;
    std::size_t count = 0;
    std::map<std::string, std::string> by_id;
    std::map<std::string, std::string> by_type;
};

struct SheetList : XmlHandler {
    explicit SheetList(Relations& relations) : relations(relations) {}

    void open(std::string_view name, XmlAttributes attributes) override {
        if (name == "fileVersion") traits.verbatim = attributes["appName"] == our_application;
        if (name == "fileVersion") traits.keeps_stale_values = attributes["appName"] == "Calc";
        if (name == "workbookPr") traits.from_1904 |= attributes.is_true("date1904");
        if (name == "calcPr") traits.awaits_calculation = attributes.is_true("fullCalcOnLoad");
        if (name != "sheet") return;
        sheets.push_back({unescaped(attributes["name"].substr(0, 1000)),
                          relations.by_id[std::string(attributes["id"].substr(0, 1000))],
                          attributes["state"].ends_with("idden")});
        require_few_sheets(sheets.size(), limits::sheets, relations.source);
    }

    Relations& relations;
    std::vector<Workbook::Sheet> sheets;
    WorkbookTraits traits;
};

}  // namespace

Workbook::Workbook(std::string bytes, const std::string& source)
    : source_(source), archive_(std::move(bytes), source), texts_(source) {
    auto book = Relations(archive_, "", source).by_type["officeDocument"];
    if (book.empty()) book = "xl/workbook.xml";
    if (!archive_.has(book) || book.ends_with(".bin")) {
        throw InputError(source + ": this is not an .xlsx workbook; save it as .xlsx or as CSV");
    }
    Relations relations(archive_, book, source);
    SheetList list(relations);
    archive_.parse(book, list);
    sheets_ = std::move(list.sheets);
    traits_ = list.traits;
    const auto parse_if_present = [&](const std::string& type, XmlHandler& handler) {
        const auto part = relations.by_type.try_emplace(type, "xl/" + type + ".xml").first->second;
        if (archive_.has(part)) archive_.parse(part, handler);
    };
    parse_if_present("sharedStrings", texts_);
    parse_if_present("styles", formats_);
}

Table Workbook::read(const Sheet& sheet) const {
    SheetLayout layout;
    return read(sheet, layout);
}

Table Workbook::read(const Sheet& sheet, SheetLayout& layout) const {
    Table table(fmt::format("{}, sheet {}", source_, shown(sheet.name)));
    table.set_verbatim(traits_.verbatim);
    SheetCells cells(table, layout, texts_, formats_, traits_);
    archive_.parse(sheet.part, cells);
    if (!layout.merged.empty()) return with_merged_values(table, layout.merged);
    return table;
}

}  // namespace depotwise::io
