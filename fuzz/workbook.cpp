// The parts of a workbook. Changed bytes would only fail a zip file's checksums, so the input is
// split at form feeds into parts, which are packed here.
#include "io/workbook/workbook.hpp"

#include <cstdint>

#include "harness.hpp"
#include "io/tables/places.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string rest(data, data + size);
    std::vector<std::pair<std::string, std::string>> parts;
    for (const char* name : {"xl/s.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels"}) {
        parts.emplace_back(name, fuzz::next_part(rest));
    }
    return fuzz::accepting_refusal([&] {
        const io::Workbook workbook(io::zipped(parts), "file");
        for (const auto& sheet : workbook.sheets()) {
            io::SheetLayout layout;
            io::Reading reading;
            const auto table = workbook.read(sheet, layout);
            io::tell_layout(layout, table, reading);
            Instance instance;
            io::read_places(table, nullptr, false, instance, reading);
        }
    });
}
