// The only file that includes CLI11, which is slow to compile.
#include "parser.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"

namespace depotwise::app {
namespace {

void hand_over(const Flag& flag, const std::string& value) {
    try {
        flag.take(value);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{} is \"{}\"; {}", flag.name, io::excerpt(value), error.what()));
    }
}

[[noreturn]] void refuse_without_value(const Flag& flag) {
    throw InputError(fmt::format("{} needs a value ({})", flag.name, flag.value_name));
}

[[noreturn]] void refuse_unknown_flag(const Flags& flags, const std::string& word) {
    std::vector<std::string_view> names;
    for (const Flag& flag : flags.all()) {
        if (!flag.is_operand()) names.push_back(flag.name);
    }
    const std::string name = word.substr(0, word.find('='));
    const auto meant = io::nearest_name(name, names);
    throw InputError(fmt::format("unknown flag {}{}", io::excerpt(name),
                                 meant ? fmt::format("; did you mean {}?", *meant) : ""));
}

/// `words` are those that no flag took.
std::vector<std::string> operands_among(const Flags& flags, const std::vector<std::string>& words) {
    std::vector<std::string> operands;
    bool flags_ended = false;
    for (const auto& word : words) {
        if (!flags_ended && word == "--") {
            flags_ended = true;
        } else if (!flags_ended && word.size() > 1 && word[0] == '-') {
            refuse_unknown_flag(flags, word);
        } else {
            operands.push_back(word);
        }
    }
    return operands;
}

void fill_operands(const Flags& flags, const std::vector<std::string>& words) {
    auto spare = std::ssize(words) - std::ranges::count_if(flags.all(), [](const Flag& flag) {
                     return flag.is_operand() && flag.required;
                 });
    auto word = words.begin();
    for (const Flag& flag : flags.all()) {
        if (!flag.is_operand() || (!flag.required && spare-- <= 0)) continue;
        if (word == words.end()) throw InputError(fmt::format("{} is missing", flag.name));
        hand_over(flag, *word++);
        while (flag.repeatable && spare-- > 0) hand_over(flag, *word++);
    }
    if (word != words.end()) {
        throw InputError(fmt::format("\"{}\" is one argument too many", io::excerpt(*word)));
    }
}

void fill_flag(const Flag& flag, const std::vector<std::string>& values) {
    if (values.empty() && flag.required) throw InputError(fmt::format("{} is missing", flag.name));
    if (values.size() > 1 && !flag.repeatable && !flag.value_name.empty()) {
        throw InputError(fmt::format("{} is given twice; keep one", flag.name));
    }
    for (const auto& value : values) {
        if (value.starts_with("--")) refuse_without_value(flag);
        if (flag.value_name.empty() && value != "true") {
            throw InputError(fmt::format("{} takes no value", flag.name));
        }
        hand_over(flag, value);
    }
}

}  // namespace

void parse_arguments(const Flags& flags, std::vector<std::string> arguments) {
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras();
    for (const Flag& flag : flags.all()) {
        if (flag.is_operand()) continue;
        if (flag.value_name.empty()) {
            parser.add_flag(flag.name);
        } else {
            parser.add_option(flag.name)->type_name(flag.value_name)->take_all();
        }
    }
    try {
        std::ranges::reverse(arguments);  // As CLI11 wants them.
        parser.parse(arguments);
    } catch (const CLI::ParseError& error) {
        for (const Flag& flag : flags.all()) {
            if (std::string_view(error.what()).starts_with(flag.name + ':'))
                refuse_without_value(flag);
        }
        throw InputError(error.what());
    }
    const auto operands = operands_among(flags, parser.remaining());
    for (const Flag& flag : flags.all()) {
        if (!flag.is_operand()) fill_flag(flag, parser.get_option(flag.name)->results());
    }
    fill_operands(flags, operands);
}

}  // namespace depotwise::app
