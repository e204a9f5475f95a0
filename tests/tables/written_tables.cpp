#include "written_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/table.hpp"
#include "io/workbook/archive.hpp"

namespace depotwise::test {
namespace {

std::string cell_text(const WrittenCell& cell, char decimal, bool grouped) {
    if (!cell.number) return cell.text;
    if (cell.text == as_clock) {
        const long minutes = std::lround(*cell.number * 60);
        return fmt::format("{}:{:02}", minutes / 60, minutes % 60);
    }
    auto number = fmt::format("{:.12g}", *cell.number);
    auto whole = std::min(number.find('.'), number.size());
    if (whole < number.size()) number[whole] = decimal;
    for (; grouped && whole > 3; whole -= 3) number.insert(whole - 3, decimal == ',' ? "." : ",");
    return fmt::format(fmt::runtime(cell.text), number);
}

class SheetWriter {
public:
    explicit SheetWriter(base::Random& random) : random_(random) {}

    std::string sheet(const WrittenTable& table) {
        std::string rows;
        std::string merges;
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            rows += fmt::format("<row r=\"{}\">", row + 1);
            for (std::size_t column = 0; column < table.rows[row].size(); ++column) {
                const auto letters = io::column_letters(column);
                if (table.name == "depots" && repeats(table, row, column) && random_.chance(0.5)) {
                    merges +=
                        fmt::format(R"(<mergeCell ref="{0}{1}:{0}{2}"/>)", letters, row, row + 1);
                } else {
                    rows += fmt::format(R"(<c r="{}{}"{}</c>)", letters, row + 1,
                                        content(table.rows[row][column]));
                }
            }
            rows += "</row>";
        }
        return fmt::format(
            "<worksheet><sheetData>{}</sheetData><mergeCells>{}</mergeCells></worksheet>", rows,
            merges);
    }

    std::string shared_texts() const { return "<sst>" + shared_ + "</sst>"; }

private:
    static bool repeats(const WrittenTable& table, std::size_t row, std::size_t column) {
        if (row == 0 || column >= table.rows[row - 1].size()) return false;
        const auto& cell = table.rows[row][column];
        const auto& above = table.rows[row - 1][column];
        return cell.number && cell.number == above.number && cell.text == above.text;
    }

    std::string content(const WrittenCell& cell) {
        if (cell.number && cell.text == "{}") {
            const auto formula =
                random_.chance(0.2) ? fmt::format("<f>1*{}</f>", *cell.number) : "";
            return fmt::format(">{}<v>{}</v>", formula, *cell.number);
        }
        if (cell.number && random_.chance(0.7)) {
            if (cell.text == "{}%") return fmt::format(R"( s="1"><v>{}</v>)", *cell.number / 100);
            if (cell.text == as_clock) return fmt::format(R"( s="2"><v>{}</v>)", *cell.number / 24);
        }
        const auto text = cell_text(cell, '.', false);
        if (random_.chance(0.5)) return fmt::format(R"( t="inlineStr"><is><t>{}</t></is>)", text);
        shared_ += fmt::format("<si><t>{}</t></si>", text);
        return fmt::format(R"( t="s"><v>{}</v>)", shared_count_++);
    }

    base::Random& random_;
    std::string shared_;
    int shared_count_ = 0;
};

}  // namespace

std::string text_of(const WrittenTable& table, char separator, char decimal, bool grouped) {
    std::string text;
    for (const auto& row : table.rows) {
        for (const auto& cell : row) {
            const auto plain = cell_text(cell, decimal, grouped);
            text += plain.find(separator) == std::string::npos ? plain : '"' + plain + '"';
            text += &cell == &row.back() ? '\n' : separator;
        }
    }
    return text;
}

std::filesystem::path save_as_text(const std::vector<WrittenTable>& tables,
                                   const ScratchFolder& folder, base::Random& random) {
    const char separator = ",;\t|"[random.below(4)];
    const char decimal = random.chance(0.5) ? '.' : ',';
    const bool grouped = random.chance(0.4);
    const bool windows = random.chance(0.5);
    for (const auto& table : tables) {
        std::string bytes = windows ? "\xEF\xBB\xBF" : "";
        for (const char c : text_of(table, separator, decimal, grouped)) {
            if (c == '\n' && windows) bytes += '\r';
            bytes += c;
        }
        folder.write(table.name + ".csv", bytes);
    }
    return folder.path();
}

std::filesystem::path save_as_workbook(const std::vector<WrittenTable>& tables,
                                       const ScratchFolder& folder, base::Random& random) {
    SheetWriter writer(random);
    std::vector<std::pair<std::string, std::string>> parts;
    std::string sheets;
    std::string links;
    for (const auto& table : tables) {
        sheets += fmt::format(R"(<sheet name="{0}" r:id="{0}"/>)", table.name);
        links += fmt::format(R"(<Relationship Id="{0}" Target="{0}.xml"/>)", table.name);
        parts.emplace_back(fmt::format("xl/{}.xml", table.name), writer.sheet(table));
    }
    parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + sheets + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels",
                       "<Relationships>" + links + "</Relationships>");
    parts.emplace_back("xl/sharedStrings.xml", writer.shared_texts());
    // The built-in formats General, 0% and h:mm.
    parts.emplace_back("xl/styles.xml",
                       R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/>)"
                       R"(<xf numFmtId="20"/></cellXfs></styleSheet>)");
    return folder.write("network.xlsx", io::zipped(parts));
}

}  // namespace depotwise::test
