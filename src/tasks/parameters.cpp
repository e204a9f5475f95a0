#include "tasks/parameters.hpp"

#include <fmt/format.h>

#include "io/suggest.hpp"

namespace depotwise::tasks {

void Parameter::set(const std::string& text) const {
    try {
        take(text);
    } catch (const InputError& error) {
        const std::string_view remedy = option.remedy.empty() ? error.what() : option.remedy;
        api::refuse_value(option.name, text,
                          fmt::format("{}{}{}", remedy, word.empty() ? "" : ", or ", word));
    }
}

Parameter& Parameters::operator()(const options::Option& option, bool& member) {
    return custom(option, [&member](const std::string&) { member = true; });
}

Parameter& Parameters::operator()(const options::Option& option, std::vector<std::string>& member) {
    Parameter& added =
        custom(option, [&member](const std::string& text) { member.push_back(text); });
    added.repeatable = true;
    return added;
}

Parameter& Parameters::operator()(const options::Option& option,
                                  std::vector<std::filesystem::path>& member) {
    Parameter& added = custom(option, [&member](const std::string& text) {
        api::parse_value(text, member.emplace_back());
    });
    added.repeatable = true;
    return added;
}

Parameter& Parameters::custom(const options::Option& option,
                              std::function<void(const std::string&)> take) {
    all_.push_back({.option = option, .group = group_, .take = std::move(take)});
    return all_.back();
}

Parameter& Parameters::named(std::string_view name) {
    std::vector<std::string_view> names;
    for (Parameter& parameter : all_) {
        if (parameter.option.name == name) return parameter;
        names.push_back(parameter.option.name);
    }
    const auto meant = io::nearest_name(name, names);
    throw InputError(fmt::format("unknown option `{}`{}", io::excerpt(name),
                                 meant ? fmt::format("; did you mean `{}`?", *meant) : ""));
}

void Parameters::allow_word(std::string_view name, std::string_view word, bool& member) {
    Parameter& parameter = named(name);
    parameter.word = word;
    parameter.take = [&member, word, own = parameter.take](const std::string& text) {
        member = text == word;
        if (!member) own(text);
    };
}

std::string Parameters::listed(const std::vector<double>& numbers) {
    std::string text;
    for (const double number : numbers)
        text += fmt::format("{}{}", text.empty() ? "" : ",", number);
    return text;
}

}  // namespace depotwise::tasks
