#include "flag_names.hpp"

#include <algorithm>
#include <map>

#include "command.hpp"

namespace depotwise::app {
namespace {

std::map<std::string_view, std::string> flags_of_all_commands() {
    std::map<std::string_view, std::string> flags;
    for (const auto& entry : commands()) {
        tasks::Parameters parameters;
        const auto command = entry.make();
        command->declare(parameters);
        for (const auto& each : parameters.all()) flags.emplace(each.option.name, flag_of(each));
    }
    return flags;
}

}  // namespace

std::string flag_of(const tasks::Parameter& parameter) {
    if (parameter.operand) return std::string(parameter.option.value_name);
    std::string flag = "--" + std::string(parameter.option.name);
    std::ranges::replace(flag, '_', '-');
    return flag;
}

std::string with_flags(std::string_view message) {
    std::string text(message);
    for (auto open = text.find('`'); open != std::string::npos; open = text.find('`', open + 1)) {
        static const auto known = flags_of_all_commands();
        const auto close = text.find('`', open + 1);
        if (close == std::string::npos) break;
        const auto flag = known.find(std::string_view(text).substr(open + 1, close - open - 1));
        if (flag != known.end()) text.replace(open, close + 1 - open, flag->second);
    }
    return text;
}

}  // namespace depotwise::app
