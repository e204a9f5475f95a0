#include "io/json/json_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace depotwise::io {

void JsonWriter::begin(char opener, char closer, Layout layout) {
    put({&opener, 1});
    if (!levels_.empty() && levels_.back().layout == Layout::one_line) layout = Layout::one_line;
    levels_.push_back({closer, layout});
}

void JsonWriter::end() {
    const Level level = levels_.back();
    levels_.pop_back();
    if (level.layout == Layout::line_each && !level.empty) new_line();
    text_ += level.closer;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    value(name);
    text_ += ": ";
    after_key_ = true;
    return *this;
}

void JsonWriter::value(double number) {
    if (!std::isfinite(number)) return null();
    // Left to itself, to_chars writes 100000 as 1e+05.
    const bool everyday = number == 0 || (std::abs(number) >= 1e-4 && std::abs(number) < 1e15);
    std::array<char, 32> digits{};
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), number,
                      everyday ? std::chars_format::fixed : std::chars_format::scientific);
    put({digits.data(), written.ptr});
}

void JsonWriter::put(std::string_view token) {
    if (!after_key_ && !levels_.empty()) {
        Level& level = levels_.back();
        if (!level.empty) text_ += level.layout == Layout::one_line ? ", " : ",";
        if (level.layout == Layout::line_each) new_line();
        level.empty = false;
    }
    after_key_ = false;
    text_ += token;
}

void JsonWriter::new_line() {
    text_ += '\n';
    text_.append(2 * levels_.size(), ' ');
}

}  // namespace depotwise::io
