#include "io/columns/condition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "io/cells/words.hpp"
#include "io/suggest.hpp"

namespace depotwise::io {
namespace {

std::string without_quotes(std::string_view text) {
    text = trimmed(text);
    const bool quoted = text.size() > 1 && text.front() == text.back() &&
                        (text.front() == '"' || text.front() == '\'');
    return clean_id(quoted ? text.substr(1, text.size() - 2) : text);
}

}  // namespace

std::string prefix_of(const TableKind& kind) {
    const bool has_own =
        &kind == &customers_kind || &kind == &depots_kind || &kind == &vehicles_kind;
    return has_own ? std::string(kind.name) + '.' : "";
}

Condition::Condition(std::string_view text) : flag(where_flag(text)) {
    for (const auto* kind : {&customers_kind, &depots_kind, &vehicles_kind}) {
        if (text.starts_with(prefix_of(*kind))) table = prefix_of(*kind);
    }
    text.remove_prefix(table.size());
    auto start = std::min(text.find_first_of("<>="), text.size());
    const auto end = std::min(text.find_first_not_of("<>=", start), text.size());
    if (start > 0 && text[start - 1] == '!') --start;
    const auto sign = text.substr(start, end - start);
    header = without_quotes(text.substr(0, start));
    value = without_quotes(text.substr(end));
    if (header.empty() || sign.empty() || !rank_among(sign, "= == != <> < <= > >=")) {
        throw InputError(fmt::format(
            R"({}: give a header, one of = != < <= > >=, and a value, as in "Status!=Cancelled")",
            flag));
    }
    less = sign.starts_with('<') || sign == "!=";
    greater = sign.find('>') != std::string_view::npos || sign == "!=";
    equal = sign.ends_with('=') && sign != "!=";
}

std::vector<std::string> parts_between(std::string_view list, char mark) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= list.size();) {
        const auto end = std::min(list.find(mark, start), list.size());
        parts.push_back(without_quotes(list.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::string where_flag(std::string_view text) {
    // Between double quotes, an interactive shell expands "!" unless "=" follows, and "$" always.
    const bool expands = text.find_first_of("$`\"\\") != std::string_view::npos;
    return fmt::format("`where` {0}{1}{0}", expands ? '\'' : '"', printable(text));
}

}  // namespace depotwise::io
