#include "io/json/json_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"

namespace depotwise::io {
namespace {

std::optional<std::uint64_t> as_count(const Json& value) {
    if (value.kind != Json::Kind::number) return std::nullopt;
    if (value.parts) return std::stoull(value.parts->text);
    if (value.number < 0 || value.number >= 0x1p64 || value.number != std::floor(value.number)) {
        return std::nullopt;
    }
    return static_cast<std::uint64_t>(value.number);
}

}  // namespace

JsonFields::JsonFields(const Json& object, std::string subject)
    : object_(object), subject_(std::move(subject)) {
    if (object.kind == Json::Kind::object) return;
    refuse(object, fmt::format("found {}; give an object, in braces", object.described()));
}

const Json* JsonFields::find(std::string_view field) const {
    const Json* value = object_.find(field);
    return value != nullptr && value->kind != Json::Kind::null ? value : nullptr;
}

const Json& JsonFields::require(std::string_view field) const {
    if (const Json* value = find(field)) return *value;
    refuse(object_, fmt::format("the field \"{}\" is missing or null; give it a value", field));
}

std::span<const Json> JsonFields::list(std::string_view field) const {
    const Json* value = find(field);
    if (value == nullptr) return {};
    if (value->kind != Json::Kind::list) refuse_value(*value, field, "give a list, in brackets");
    return value->parts->items;
}

void JsonFields::allow_only(const std::vector<std::string_view>& known) const {
    for (const auto& key : object_.parts->keys) {
        if (std::ranges::find(known, key) != known.end()) continue;
        refuse(*object_.find(key),
               fmt::format("unknown field \"{}\"; {}", excerpt(key), suggestion(key, known)));
    }
}

void JsonFields::refuse_misspellings_of(std::span<const std::string_view> known) const {
    for (const auto& key : object_.parts->keys) {
        if (std::ranges::find(known, key) != known.end()) continue;
        const auto meant = nearest_name(key, known);
        if (!meant || object_.find(*meant) != nullptr) continue;
        refuse(*object_.find(key),
               fmt::format("unknown field \"{}\"; {}", excerpt(key), suggestion(key, known)));
    }
}

void JsonFields::require_version(int newest) const {
    int version = newest;
    read("version", version);
    if (version < 1) refuse_value(require("version"), "version", fmt::format("give {}", newest));
    if (version <= newest) return;
    refuse(require("version"),
           fmt::format("the file has version {}, and this release reads up to version {}; use a "
                       "newer Depotwise",
                       version, newest));
}

void JsonFields::refuse(const Json& at, std::string_view problem) const {
    const std::string line = at.line > 0 ? fmt::format("line {}: ", at.line) : "";
    throw InputError(
        fmt::format("{}{}{}{}", line, subject_, subject_.empty() ? "" : ": ", problem));
}

void JsonFields::refuse_value(const Json& value, std::string_view field,
                              std::string_view wanted) const {
    refuse(value, fmt::format("{} is {}; {}", field, value.described(), wanted));
}

void JsonFields::convert(const Json& value, std::string_view field, double& target) const {
    if (value.kind != Json::Kind::number) {
        refuse_value(
            value, field,
            value.kind == Json::Kind::text ? "give a number, without quotes" : "give a number");
    }
    target = value.number;
}

std::uint64_t JsonFields::count(const Json& value, std::string_view field,
                                std::uint64_t most) const {
    const auto number = as_count(value);
    if (number && *number <= most) return *number;
    if (value.kind == Json::Kind::text) refuse_value(value, field, "give a number, without quotes");
    refuse_value(value, field, fmt::format("give a whole number from 0 to {}", most));
}

void JsonFields::convert(const Json& value, std::string_view field, int& target) const {
    target = static_cast<int>(count(value, field, std::numeric_limits<int>::max()));
}

void JsonFields::convert(const Json& value, std::string_view field, std::int64_t& target) const {
    target =
        static_cast<std::int64_t>(count(value, field, std::numeric_limits<std::int64_t>::max()));
}

void JsonFields::convert(const Json& value, std::string_view field, std::uint64_t& target) const {
    target = count(value, field, std::numeric_limits<std::uint64_t>::max());
}

void JsonFields::convert(const Json& value, std::string_view field, bool& target) const {
    if (value.kind != Json::Kind::boolean) refuse_value(value, field, "give true or false");
    target = value.number != 0;
}

void JsonFields::convert(const Json& value, std::string_view field, std::string& target) const {
    if (value.kind == Json::Kind::text) {
        target = value.parts->text;
    } else if (const auto number = as_count(value)) {
        target = std::to_string(*number);
    } else {
        refuse_value(value, field, "give text, in quotes");
    }
}

std::size_t JsonFields::choice(const Json& value, std::string_view field,
                               std::span<const std::string_view> names) const {
    const std::string_view name =
        value.kind == Json::Kind::text ? value.parts->text : std::string_view();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) refuse_value(value, field, suggestion(name, names));
    return found - names.begin();
}

}  // namespace depotwise::io
