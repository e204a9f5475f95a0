// The parts of a workbook. Changed bytes would only fail a zip file's checksums, so the input is
// split at form feeds into parts, which are packed here.
#include "io/tables/workbook.hpp"

#include <cstdint>

#include "depotwise/errors.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string rest(data, data + size);
    std::vector<std::pair<std::string, std::string>> parts;
    for (const char* name : {"xl/s.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels"}) {
        parts.emplace_back(name, rest.substr(0, rest.find('\f')));
        rest.erase(0, parts.back().second.size() + 1);
    }
    try {
        const io::Workbook workbook(io::zipped(parts), "file");
        for (const auto& sheet : workbook.sheets()) workbook.read(sheet);
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
