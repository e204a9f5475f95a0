#pragma once

#include <concepts>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "io/json/json.hpp"
#include "io/names.hpp"

namespace depotwise::io {

/// Writes JSON that a person can read. Numbers keep full precision; one that is not finite is null.
class JsonWriter {
public:
    /// Whatever lies within `one_line` is on that line too.
    enum class Layout { one_line, line_each };

    void begin_object(Layout layout = Layout::one_line) { begin('{', '}', layout); }
    void begin_list(Layout layout = Layout::one_line) { begin('[', ']', layout); }
    void end();
    JsonWriter& key(std::string_view name);

    void value(double number);
    void value(std::string_view text) { put(json_string(text)); }
    template <std::integral Whole>
    void value(Whole number) {
        if constexpr (std::is_same_v<Whole, bool>) {
            put(number ? "true" : "false");
        } else {
            put(std::to_string(number));
        }
    }
    template <typename Enum>
    requires std::is_enum_v<Enum>
    void value(Enum choice) { value(name_of(choice)); }
    template <typename Value>
    void value(const std::optional<Value>& maybe) {
        maybe ? value(*maybe) : null();
    }
    template <typename Value>
    void value(const std::vector<Value>& list) {
        begin_list();
        for (const Value& item : list) value(item);
        end();
    }
    template <typename Value>
    void value(const std::map<std::string, Value>& named) {
        begin_object();
        for (const auto& [name, item] : named) field(name, item);
        end();
    }
    void null() { put("null"); }

    template <typename Value>
    void field(std::string_view name, const Value& content) {
        key(name).value(content);
    }

    /// The document, with a final line end.
    std::string finish() { return std::move(text_ += '\n'); }

private:
    struct Level {
        char closer;
        Layout layout;
        bool empty = true;
    };

    void begin(char opener, char closer, Layout layout);
    void put(std::string_view token);
    void new_line();

    std::string text_;
    std::vector<Level> levels_;
    bool after_key_ = false;
};

}  // namespace depotwise::io
