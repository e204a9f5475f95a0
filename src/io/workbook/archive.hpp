#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "io/workbook/xml.hpp"

struct zip;

namespace depotwise::io {

/// A zip file in memory. Each InputError begins with `source`.
class Archive {
public:
    Archive(std::string bytes, std::string source);
    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;

    bool has(const std::string& part) const;
    /// Unpacks a part into the handler, a block at a time.
    void parse(const std::string& part, XmlHandler& handler) const;

private:
    [[noreturn]] void refuse(std::string_view problem) const;

    std::string bytes_;
    std::string source_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::map<std::string, std::uint64_t> parts_;
};

/// The bytes of a zip file with these names and contents. Equal parts give equal bytes.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts);

}  // namespace depotwise::io
