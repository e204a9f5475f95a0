#include "flag_names.hpp"

#include <algorithm>
#include <set>

#include "command.hpp"

namespace depotwise::app {
namespace {

std::set<std::string> flags_of_all_commands() {
    std::set<std::string> names;
    for (const auto& entry : commands()) {
        Flags flags;
        const auto command = entry.make();
        command->declare(flags);
        for (const Flag& flag : flags.all()) names.insert(flag.name);
    }
    return names;
}

}  // namespace

std::string flag_of(std::string_view option) {
    std::string flag = "--" + std::string(option);
    std::ranges::replace(flag, '_', '-');
    return flag;
}

std::string with_flags(std::string_view message) {
    std::string text(message);
    for (auto open = text.find('`'); open != std::string::npos; open = text.find('`', open + 1)) {
        static const std::set<std::string> known = flags_of_all_commands();
        const auto close = text.find('`', open + 1);
        if (close == std::string::npos) break;
        const std::string flag = flag_of(std::string_view(text).substr(open + 1, close - open - 1));
        if (known.contains(flag)) text.replace(open, close + 1 - open, flag);
    }
    return text;
}

}  // namespace depotwise::app
