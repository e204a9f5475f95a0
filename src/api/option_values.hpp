#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "depotwise/errors.hpp"
#include "depotwise/thesis.hpp"
#include "io/names.hpp"
#include "io/units/unit.hpp"
#include "options/option.hpp"

namespace depotwise {

constexpr auto names_of(FlowModelKind) {
    return io::words("nominal", "strict", "light");
}

}  // namespace depotwise

// An option's value from its text. Each throws an InputError that says only what to give.
namespace depotwise::api {

using options::Range;

void parse_value(const std::string& text, double& target, Range range = {});
void parse_value(const std::string& text, int& target, Range range = {});
void parse_value(const std::string& text, std::int64_t& target, Range range = {});
void parse_value(const std::string& text, std::uint64_t& target, Range range = {});
void parse_value(const std::string& text, std::string& target, Range unused = {});
void parse_value(const std::string& text, std::filesystem::path& target, Range unused = {});
/// Numbers between commas.
void parse_value(const std::string& text, std::vector<double>& target, Range range = {});
void parse_value(const std::string& text, std::vector<int>& target, Range range = {});
/// "A:B", the lower first.
void parse_value(const std::string& text, std::pair<int, int>& target, Range range = {});
/// The place of `text` among `names`.
std::size_t parse_choice(const std::string& text, std::span<const std::string_view> names);
/// A number alone, or with a unit that suits the quantity.
io::Amount parse_amount(const std::string& text, io::Quantity quantity, Range range = {});

/// Any enumeration with a `names_of`, in io/names.hpp or in its own namespace.
template <typename Enum>
requires std::is_enum_v<Enum>
void parse_value(const std::string& text, Enum& target, Range = {}) {
    using io::names_of;
    target = static_cast<Enum>(parse_choice(text, names_of(target)));
}

template <typename Value>
void parse_value(const std::string& text, std::optional<Value>& target, Range range = {}) {
    parse_value(text, target.emplace(), range);
}

[[noreturn]] void refuse_value(std::string_view option, std::string_view text,
                               std::string_view remedy);

/// Runs `parse`, and puts the option and its text in front of its InputError.
template <typename Parse>
auto naming_option(std::string_view option, std::string_view text, const Parse& parse) {
    try {
        return parse();
    } catch (const InputError& error) {
        refuse_value(option, text, error.what());
    }
}

}  // namespace depotwise::api
