#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace depotwise::options {

/// Of finite numbers.
struct Range {
    double low = 0;
    double high = std::numeric_limits<double>::infinity();
    bool excludes_low = false;

    bool contains(double value) const;
    /// "give a number from 0 to 1", where `kind` is "a number".
    std::string remedy(std::string_view kind) const;
};

inline constexpr Range above_zero{.excludes_low = true};

/// An option's declaration. Its type and default are those of the member that it is paired with.
struct Option {
    /// The member's name, Python's keyword and, with dashes, the flag.
    std::string_view name;
    /// What the help shows for the value, such as "N". Empty for a switch.
    std::string_view value_name;
    std::string_view description;
    Range range;
    /// What to give, where the range alone would say too little.
    std::string_view remedy;
};

/// Takes each option with its member, and throws an InputError for a number out of range.
struct RangeCheck {
    template <typename Value>
    void operator()(const Option& option, const Value& value) const {
        if constexpr (std::is_arithmetic_v<Value>) {
            check(option, static_cast<double>(value), std::is_integral_v<Value>);
        }
    }
    template <typename Value>
    void operator()(const Option& option, const std::optional<Value>& maybe) const {
        if (maybe) (*this)(option, *maybe);
    }
    template <typename Value>
    void operator()(const Option& option, const std::vector<Value>& list) const {
        for (const Value& value : list) (*this)(option, value);
    }

private:
    static void check(const Option& option, double value, bool whole);
};

inline constexpr RangeCheck require_in_range;

}  // namespace depotwise::options
