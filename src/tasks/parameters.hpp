#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include "api/option_values.hpp"
#include "depotwise/input.hpp"
#include "options/option.hpp"

namespace depotwise::tasks {

using ResultInput = std::variant<std::filesystem::path, Result>;

/// An option of a task, bound to the member that it sets.
struct Parameter {
    options::Option option;
    /// Its heading in the help.
    std::string_view group;
    /// Empty where the default is no single value.
    std::string default_text;
    /// Takes each value given as text. Its InputError need only say what to give instead.
    std::function<void(const std::string&)> take;
    /// A word that it takes besides its usual values, such as "all".
    std::string_view word;
    /// Where something in memory may stand in for a file.
    std::variant<std::monostate, InstanceInput*, TableInput*, ResultInput*> object;
    bool required = false;
    bool repeatable = false;
    /// A command line gives it by its place, as `value_name`.
    bool operand = false;

    bool is_switch() const { return option.value_name.empty(); }
    /// `take`, with an InputError that names the option.
    void set(const std::string& text) const;
};

/// What a task accepts. Members keep their values unless the user gives one. A returned reference
/// holds until the next declaration.
class Parameters {
public:
    /// Later options go under this heading.
    void group(std::string_view heading) { group_ = heading; }

    template <typename Value>
    Parameter& operator()(const options::Option& option, Value& member) {
        Parameter& added = custom(option, [&member, range = option.range](const std::string& text) {
            api::parse_value(text, member, range);
        });
        if constexpr (std::is_enum_v<Value>) {
            using io::names_of;
            added.default_text = names_of(member)[static_cast<std::size_t>(member)];
        } else if constexpr (std::is_arithmetic_v<Value>) {
            added.default_text = listed({static_cast<double>(member)});
        } else if constexpr (std::is_same_v<Value, std::vector<double>>) {
            added.default_text = listed(member);
        }
        return added;
    }
    template <typename InMemory>
    Parameter& operator()(const options::Option& option,
                          std::variant<std::filesystem::path, InMemory>& member) {
        Parameter& added = custom(option, [&member](const std::string& text) {
            api::parse_value(text, member.template emplace<0>());
        });
        added.object = &member;
        return added;
    }
    Parameter& operator()(const options::Option& option, bool& member);
    /// These may be given many times.
    Parameter& operator()(const options::Option& option, std::vector<std::string>& member);
    Parameter& operator()(const options::Option& option,
                          std::vector<std::filesystem::path>& member);
    Parameter& custom(const options::Option& option, std::function<void(const std::string&)> take);

    /// Throws an InputError that suggests a name.
    Parameter& named(std::string_view name);
    /// Lets the option of that name take `word` too, which then sets `member` in place of its own.
    void allow_word(std::string_view name, std::string_view word, bool& member);

    std::vector<Parameter>& all() { return all_; }
    const std::vector<Parameter>& all() const { return all_; }

private:
    static std::string listed(const std::vector<double>& numbers);

    std::vector<Parameter> all_;
    std::string_view group_ = "Options";
};

}  // namespace depotwise::tasks
