#include "io/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr double largest_exact_integer = 0x1p53;

/// Feeds the parser, and counts lines on the way: the parser tells them only with an error.
struct LineCountingIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    int* line;
    bool after_line_end = false;

    reference operator*() const { return *at; }
    bool operator==(const LineCountingIterator& other) const { return at == other.at; }
    LineCountingIterator& operator++() {
        // One character late, as the parser reads one past the end of a number.
        if (after_line_end) ++*line;
        after_line_end = *at++ == '\n';
        return *this;
    }
};

/// Receives the parser's events.
class JsonBuilder {
public:
    explicit JsonBuilder(std::string_view text) : text_(text) {}

    Json build() {
        nlohmann::json::sax_parse(LineCountingIterator{text_.data(), &line_},
                                  LineCountingIterator{text_.data() + text_.size(), &line_}, this);
        return std::move(root_);
    }

    bool null() { return add(Json::Kind::null); }
    bool boolean(bool value) { return add(Json::Kind::boolean, value ? 1 : 0); }
    bool number_float(double value, const std::string&) { return add(Json::Kind::number, value); }
    bool number_integer(std::int64_t value) {
        return add(Json::Kind::number, static_cast<double>(value));
    }
    bool number_unsigned(std::uint64_t value) {
        add(Json::Kind::number, static_cast<double>(value));
        if (last_->number >= largest_exact_integer) add_parts().text = std::to_string(value);
        return true;
    }
    bool string(std::string& value) {
        add(Json::Kind::text);
        add_parts().text = value;
        return true;
    }
    bool binary(nlohmann::json::binary_t&) { return false; }
    bool start_object(std::size_t) { return enter(Json::Kind::object); }
    bool start_array(std::size_t) { return enter(Json::Kind::list); }
    bool key(std::string& name) {
        open_.back()->keys.push_back(name);
        return true;
    }
    bool end_array() {
        open_.pop_back();
        return true;
    }
    bool end_object() {
        const auto& keys = open_.back()->keys;
        std::vector<std::string_view> sorted(keys.begin(), keys.end());
        std::ranges::sort(sorted);
        if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
            const auto place = std::ranges::find(keys, *twice) - keys.begin();
            throw InputError(fmt::format("line {}: the field \"{}\" is given twice; keep one",
                                         open_.back()->items[place].line, excerpt(*twice)));
        }
        return end_array();
    }
    bool parse_error(std::size_t position, const std::string& token,
                     const nlohmann::json::exception& error) {
        throw InputError(
            fmt::format("line {}: {}", line_, explained(position, token, error.what())));
    }

private:
    bool add(Json::Kind kind, double number = 0) {
        last_ = open_.empty() ? &root_ : &open_.back()->items.emplace_back();
        *last_ = {kind, line_, number};
        return true;
    }
    Json::Parts& add_parts() { return *(last_->parts = std::make_unique<Json::Parts>()); }
    bool enter(Json::Kind kind) {
        if (open_.size() == deepest_nesting) {
            throw InputError(fmt::format("line {}: it nests more than {} deep; check the brackets",
                                         line_, deepest_nesting));
        }
        add(kind);
        open_.push_back(&add_parts());
        return true;
    }

    /// The field whose value is being read, if any.
    std::string current_field() const {
        if (open_.empty() || open_.back()->keys.size() <= open_.back()->items.size()) return "";
        return fmt::format(" in the field \"{}\"", excerpt(open_.back()->keys.back()));
    }
    std::string explained(std::size_t position, const std::string& token,
                          std::string_view cause) const {
        const auto says = [&](std::string_view words) { return cause.find(words) != cause.npos; };
        if (says("number overflow")) {
            return fmt::format("{}{} is too large; give a finite number", excerpt(token),
                               current_field());
        }
        if (position > text_.size()) return "the file ends too early; it may be truncated";
        if (says("UTF-8")) return "the text is not UTF-8; save the file in that encoding";
        std::size_t start = position - std::min<std::size_t>(position, 24);
        if (const auto line_end = text_.substr(0, position - 1).rfind('\n');
            line_end != text_.npos) {
            start = std::max(start, line_end + 1);
        }
        while (start + 1 < position && (text_[start] == ' ' || (text_[start] & 0xC0) == 0x80))
            ++start;
        const auto near = text_.substr(start, text_.find_first_of("\r\n", start) - start);
        const bool value = says("invalid literal") || says("invalid number");
        return fmt::format(
            "this is not valid JSON{}, near `{}`; {}", current_field(), excerpt(near),
            value ? "write a finite number, text in double quotes, true, false or null"
                  : "check the commas, quotes and brackets");
    }

    std::string_view text_;
    int line_ = 1;
    Json root_;
    Json* last_ = nullptr;
    std::vector<Json::Parts*> open_;
};

}  // namespace

const Json* Json::find(std::string_view key) const {
    if (kind != Kind::object) return nullptr;
    const auto found = std::ranges::find(parts->keys, key);
    return found == parts->keys.end() ? nullptr : &parts->items[found - parts->keys.begin()];
}

std::string Json::described() const {
    switch (kind) {
        case Kind::boolean:
            return number != 0 ? "true" : "false";
        case Kind::number:
            return fmt::format("{}", number);
        case Kind::text:
            return fmt::format("\"{}\"", excerpt(parts->text));
        case Kind::list:
            return "a list";
        case Kind::object:
            return "an object";
        case Kind::null:
            break;
    }
    return "null";
}

Json parse_json(std::string_view text) {
    return JsonBuilder(text).build();
}

std::string json_string(std::string_view text) {
    const auto plain = [](unsigned char c) { return c >= ' ' && c < 127 && c != '"' && c != '\\'; };
    if (std::ranges::all_of(text, plain)) return fmt::format("\"{}\"", text);
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace depotwise::io
