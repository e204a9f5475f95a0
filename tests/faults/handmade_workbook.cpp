#include "faults/handmade_workbook.hpp"

#include <fmt/format.h>

#include "io/cells/numbers.hpp"
#include "io/workbook/archive.hpp"
#include "io/workbook/workbook_text.hpp"

namespace depotwise::test {
namespace {

std::string cell_xml(const std::string& cell) {
    if (cell.starts_with('<')) return cell;
    if (io::plain_number(cell)) return fmt::format("<c><v>{}</v></c>", cell);
    return fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
}

}  // namespace

std::string HandmadeWorkbook::bytes() const {
    std::string sheet = "<worksheet>";
    for (const auto& row : rows) {
        sheet += "<row>";
        for (const auto& cell : row) sheet += cell_xml(cell);
        sheet += "</row>";
    }
    for (const auto& range : merged) sheet += fmt::format(R"(<mergeCell ref="{}"/>)", range);
    return io::zipped(
        {{"xl/workbook.xml", fmt::format(R"(<workbook><sheet {} r:id="r"/>{}</workbook>)",
                                         sheet_attributes, properties)},
         {"xl/_rels/workbook.xml.rels",
          fmt::format(R"(<r><Relationship Id="r" Target="/{}"/></r>)", sheet_path)},
         {"xl/styles.xml",
          fmt::format(R"(<s><numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts>)"
                      R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></s>)",
                      io::escaped_for_xml(format))},
         {sheet_path, sheet + "</worksheet>"}});
}

std::string styled(const std::string& number) {
    return fmt::format(R"(<c s="1"><v>{}</v></c>)", number);
}

}  // namespace depotwise::test
