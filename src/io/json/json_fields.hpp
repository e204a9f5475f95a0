#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "io/json/json.hpp"
#include "io/names.hpp"

namespace depotwise::io {

/// Reads the fields of one JSON object. Each InputError names the line, the subject and the field.
/// A field that is null counts as absent.
class JsonFields {
public:
    /// `subject` is what the object stands for, such as `customer "C3"`; empty for the whole file.
    JsonFields(const Json& object, std::string subject);

    const std::string& subject() const { return subject_; }
    const Json* find(std::string_view field) const;
    const Json& require(std::string_view field) const;
    /// Empty if the field is absent.
    std::span<const Json> list(std::string_view field) const;

    /// Leaves `target` as it is if the field is absent.
    template <typename Value>
    void read(std::string_view field, Value& target) const {
        if (const Json* value = find(field)) convert(*value, field, target);
    }
    template <typename Value>
    void read_required(std::string_view field, Value& target) const {
        convert(require(field), field, target);
    }

    /// Refuses any other field.
    void allow_only(const std::vector<std::string_view>& known) const;
    /// Refuses another field only if it looks like a known one that is absent.
    void refuse_misspellings_of(std::span<const std::string_view> known) const;
    /// Refuses a file that a later release wrote.
    void require_version(int newest) const;
    [[noreturn]] void refuse(const Json& at, std::string_view problem) const;

    void convert(const Json& value, std::string_view field, double& target) const;
    void convert(const Json& value, std::string_view field, int& target) const;
    void convert(const Json& value, std::string_view field, std::int64_t& target) const;
    void convert(const Json& value, std::string_view field, std::uint64_t& target) const;
    void convert(const Json& value, std::string_view field, bool& target) const;
    /// Takes a whole number too, as ids often are.
    void convert(const Json& value, std::string_view field, std::string& target) const;
    template <typename Value>
    void convert(const Json& value, std::string_view field, std::optional<Value>& target) const {
        convert(value, field, target.emplace());
    }
    template <typename Enum>
    requires std::is_enum_v<Enum>
    void convert(const Json& value, std::string_view field, Enum& target) const {
        target = static_cast<Enum>(choice(value, field, names_of(target)));
    }

private:
    [[noreturn]] void refuse_value(const Json& value, std::string_view field,
                                   std::string_view wanted) const;
    std::uint64_t count(const Json& value, std::string_view field, std::uint64_t most) const;
    std::size_t choice(const Json& value, std::string_view field,
                       std::span<const std::string_view> names) const;

    const Json& object_;
    std::string subject_;
};

}  // namespace depotwise::io
