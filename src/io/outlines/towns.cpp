#include "io/outlines/towns.hpp"

#include <charconv>

namespace depotwise::io {
namespace {

/// Takes a number of hundredths, and the space after it, off the front of a line.
double take_degrees(std::string_view& line) {
    int hundredths = 0;
    const char* end = std::from_chars(line.data(), line.data() + line.size(), hundredths).ptr;
    line.remove_prefix(end - line.data() + 1);
    return hundredths / 100.0;
}

}  // namespace

std::vector<Town> towns_within(const Box& box) {
    std::vector<Town> towns;
    for (auto text = encoded_towns(); !text.empty();) {
        auto line = text.substr(0, text.find('\n'));
        text.remove_prefix(line.size() + 1);
        if (line.ends_with('\r')) line.remove_suffix(1);
        const double x = take_degrees(line);
        const double y = take_degrees(line);
        if (box.meets({x, y, x, y})) towns.push_back({line, {x, y}});
    }
    return towns;
}

}  // namespace depotwise::io
