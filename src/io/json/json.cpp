#include "io/json/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"

namespace depotwise::io {
namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr double largest_exact_integer = 0x1p53;

/// How far the text has been read. The parser itself tells lines only with an error.
struct JsonCursor {
    const char* at;
    const char* end;
    int line = 1;
    bool after_line_end = false;

    void advance() {
        // One character late, as the parser reads one past the end of a number.
        if (after_line_end) ++line;
        after_line_end = *at++ == '\n';
    }
    /// Zero at the end of the text.
    char next_visible() {
        while (at != end && (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t')) advance();
        if (std::exchange(after_line_end, false)) ++line;
        return at == end ? '\0' : *at;
    }
};

/// Feeds the parser from a cursor that others may move too.
struct CursorIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    JsonCursor* cursor;

    reference operator*() const { return *cursor->at; }
    /// It is only ever compared with the end.
    bool operator==(const CursorIterator&) const { return cursor->at == cursor->end; }
    CursorIterator& operator++() {
        cursor->advance();
        return *this;
    }
};

/// Reads a list of plain numbers and nulls, up to its closing bracket, several times as fast as
/// the parser would. Returns false at anything else.
bool read_number_list(JsonCursor& cursor, std::vector<Json>& items) {
    while (true) {
        const char first = cursor.next_visible();
        if (std::string_view(cursor.at, cursor.end).starts_with("null")) {
            items.push_back({Json::Kind::null, cursor.line});
            cursor.at += 4;
        } else {
            if (first < '0' || first > '9') return false;
            double number = 0;
            const auto [after, error] = std::from_chars(cursor.at, cursor.end, number);
            if (error != std::errc() || number >= largest_exact_integer) return false;
            items.push_back({Json::Kind::number, cursor.line, number});
            cursor.at = after;
        }
        if (cursor.next_visible() != ',') return cursor.next_visible() == ']';
        cursor.advance();
    }
}

/// Receives the parser's events.
class JsonBuilder {
public:
    explicit JsonBuilder(std::string_view text)
        : text_(text), cursor_{text.data(), text.data() + text.size()} {}

    Json build() {
        nlohmann::json::sax_parse(CursorIterator{&cursor_}, CursorIterator{&cursor_}, this);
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
    bool start_array(std::size_t) {
        enter(Json::Kind::list);
        JsonCursor ahead = cursor_;
        numbers_.clear();
        if (read_number_list(ahead, numbers_)) {
            open_.back()->items.assign(std::move_iterator(numbers_.begin()),
                                       std::move_iterator(numbers_.end()));
            skipped_ += ahead.at - cursor_.at;
            cursor_ = ahead;
        }
        return true;
    }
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
        throw InputError(fmt::format("line {}: {}", cursor_.line,
                                     explained(position + skipped_, token, error.what())));
    }

private:
    bool add(Json::Kind kind, double number = 0) {
        last_ = open_.empty() ? &root_ : &open_.back()->items.emplace_back();
        *last_ = {kind, cursor_.line, number};
        return true;
    }
    Json::Parts& add_parts() { return *(last_->parts = std::make_unique<Json::Parts>()); }
    bool enter(Json::Kind kind) {
        if (open_.size() == deepest_nesting) {
            throw InputError(fmt::format("line {}: it nests more than {} deep; check the brackets",
                                         cursor_.line, deepest_nesting));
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
    JsonCursor cursor_;
    /// Characters that the parser never saw.
    std::size_t skipped_ = 0;
    std::vector<Json> numbers_;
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
