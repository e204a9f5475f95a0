// The only file that includes CLI11, which is slow to compile.
#include "parser.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "depotwise/errors.hpp"
#include "flag_names.hpp"
#include "io/suggest.hpp"

namespace depotwise::app {
namespace {

[[noreturn]] void refuse_without_value(const tasks::Parameter& flag) {
    throw InputError(fmt::format("{} needs a value ({})", flag_of(flag), flag.option.value_name));
}

[[noreturn]] void refuse_unknown_flag(const tasks::Parameters& flags, const std::string& word) {
    std::vector<std::string> spelled;
    for (const tasks::Parameter& flag : flags.all()) {
        if (!flag.operand) spelled.push_back(flag_of(flag));
    }
    const std::vector<std::string_view> names(spelled.begin(), spelled.end());
    const std::string name = word.substr(0, word.find('='));
    const auto meant = io::nearest_name(name, names);
    throw InputError(fmt::format("unknown flag {}{}", io::excerpt(name),
                                 meant ? fmt::format("; did you mean {}?", *meant) : ""));
}

/// `words` are those that no flag took.
std::vector<std::string> operands_among(const tasks::Parameters& flags,
                                        const std::vector<std::string>& words) {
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

void fill_operands(const tasks::Parameters& flags, const std::vector<std::string>& words) {
    auto spare =
        std::ssize(words) - std::ranges::count_if(flags.all(), [](const tasks::Parameter& flag) {
            return flag.operand && flag.required;
        });
    auto word = words.begin();
    for (const tasks::Parameter& flag : flags.all()) {
        if (!flag.operand || (!flag.required && spare-- <= 0)) continue;
        if (word == words.end()) throw InputError(fmt::format("{} is missing", flag_of(flag)));
        flag.set(*word++);
        while (flag.repeatable && spare-- > 0) flag.set(*word++);
    }
    if (word != words.end()) {
        throw InputError(fmt::format("\"{}\" is one argument too many", io::excerpt(*word)));
    }
}

void fill_flag(const tasks::Parameter& flag, const std::vector<std::string>& values) {
    if (values.empty() && flag.required)
        throw InputError(fmt::format("{} is missing", flag_of(flag)));
    if (values.size() > 1 && !flag.repeatable && !flag.is_switch()) {
        throw InputError(fmt::format("{} is given twice; keep one", flag_of(flag)));
    }
    for (const auto& value : values) {
        if (value.starts_with("--")) refuse_without_value(flag);
        if (flag.is_switch() && value != "true") {
            throw InputError(fmt::format("{} takes no value", flag_of(flag)));
        }
        flag.set(value);
    }
}

}  // namespace

void parse_arguments(const tasks::Parameters& flags, std::vector<std::string> arguments) {
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras();
    for (const tasks::Parameter& flag : flags.all()) {
        if (flag.operand) continue;
        if (flag.is_switch()) {
            parser.add_flag(flag_of(flag));
        } else {
            parser.add_option(flag_of(flag))
                ->type_name(std::string(flag.option.value_name))
                ->take_all();
        }
    }
    try {
        std::ranges::reverse(arguments);  // As CLI11 wants them.
        parser.parse(arguments);
    } catch (const CLI::ParseError& error) {
        for (const tasks::Parameter& flag : flags.all()) {
            if (std::string_view(error.what()).starts_with(flag_of(flag) + ':'))
                refuse_without_value(flag);
        }
        throw InputError(error.what());
    }
    const auto operands = operands_among(flags, parser.remaining());
    for (const tasks::Parameter& flag : flags.all()) {
        if (!flag.operand) fill_flag(flag, parser.get_option(flag_of(flag))->results());
    }
    fill_operands(flags, operands);
}

}  // namespace depotwise::app
