#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/names.hpp"

namespace depotwise::app {

/// One flag or operand of a command.
struct Flag {
    /// "--seed", or "INSTANCE" for an operand.
    std::string name;
    /// What the help shows for the value, such as "N". Empty for a switch or an operand.
    std::string value_name;
    std::string help;
    /// Takes each value given. Its InputError need only say what to give instead.
    std::function<void(const std::string&)> take;
    std::string group;
    bool required = false;
    bool repeatable = false;

    bool is_operand() const { return !name.starts_with("--"); }
};

struct Range {
    double low = 0;
    double high = std::numeric_limits<double>::infinity();
};

/// Each reads a flag's value, or throws an InputError that says what to give.
void parse_value(const std::string& text, double& target, Range range = {});
void parse_value(const std::string& text, int& target, Range range = {});
void parse_value(const std::string& text, std::int64_t& target, Range range = {});
void parse_value(const std::string& text, std::uint64_t& target, Range range = {});
void parse_value(const std::string& text, std::string& target, Range unused = {});
void parse_value(const std::string& text, std::filesystem::path& target, Range unused = {});
/// Numbers between commas.
void parse_value(const std::string& text, std::vector<double>& target, Range range = {});
/// The place of `text` among `names`.
std::size_t parse_choice(const std::string& text, std::span<const std::string_view> names);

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

/// What a command accepts. Targets keep their values unless the user gives one. A returned
/// reference holds until the next declaration.
class Flags {
public:
    /// Later flags go under this heading in the help.
    void group(std::string heading) { group_ = std::move(heading); }

    /// Operands are filled in order. One that is not `required` is skipped if too few are given.
    template <typename Value>
    Flag& operand(std::string name, Value& target, std::string help) {
        Flag& flag = option(std::move(name), "", target, std::move(help));
        flag.required = true;
        return flag;
    }
    /// Numbers must lie within `range`, which by default is from zero up.
    template <typename Value>
    Flag& option(std::string name, std::string value_name, Value& target, std::string help,
                 Range range = {}) {
        return custom(
            std::move(name), std::move(value_name), std::move(help),
            [&target, range](const std::string& text) { parse_value(text, target, range); });
    }
    /// A flag without a value.
    Flag& toggle(std::string name, bool& target, std::string help);
    /// A flag that may be given many times.
    Flag& repeated(std::string name, std::string value_name, std::vector<std::string>& target,
                   std::string help);
    Flag& custom(std::string name, std::string value_name, std::string help,
                 std::function<void(const std::string&)> take);

    const std::vector<Flag>& all() const { return flags_; }

private:
    std::vector<Flag> flags_;
    std::string group_ = "Options";
};

}  // namespace depotwise::app
