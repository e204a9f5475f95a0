#include "io/units/loads.hpp"

#include <fmt/format.h>

#include "io/cells/words.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// How far apart two names of one load are. Absent if they name different loads.
std::optional<int> difference_between(const LoadName& one, const LoadName& other) {
    if (one.name == other.name) return 0;
    if (folded(one.name) == folded(other.name)) return 1;
    if (one.says_nothing() || one.goods != other.goods) return std::nullopt;
    if (one.unit.of == other.unit.of) return 2;
    if (one.unit.of == nullptr || other.unit.of == nullptr) return std::nullopt;
    return factor_between({one.unit.of}, {other.unit.of}) ? std::optional(3) : std::nullopt;
}

}  // namespace

LoadName load_named(std::string_view text) {
    const auto heading = parse_heading(fmt::format("({})", text));
    const auto unit = fitted(heading.unit, Quantity::daily_load);
    LoadName load{std::string(text), unit ? heading.remark : key_of(text), unit.value_or(Unit{})};
    if (load.says_nothing()) load.unit = {};
    if (load.unit == Unit{load.unit.of}) return load;
    // "Pallets a week" are the load "pallets".
    const auto measure = Unit{load.unit.of}.name();
    load.name = load.goods + (load.goods.empty() || measure.empty() ? "" : " ") + measure;
    return load;
}

std::optional<std::size_t> find_load(std::span<const LoadName> loads, const LoadName& wanted) {
    std::optional<std::size_t> found;
    std::optional<int> least;
    for (std::size_t load = 0; load < loads.size(); ++load) {
        const auto difference = difference_between(loads[load], wanted);
        if (!difference || (least && difference > least)) continue;
        found = difference == least ? std::nullopt : std::optional(load);
        least = difference;
    }
    return found;
}

void declare_loads(const std::vector<std::string>& names, Reading& reading) {
    auto& stated = reading.stated();
    stated.loads.clear();
    if (names.empty()) return;
    const LoadName first = load_named(names.front());
    if (first.unit.of != nullptr && (names.size() > 1 || stated.demand.unit.of == nullptr))
        stated.demand = {{first.unit.of}, "the load " + shown(first.name)};
    if (names.size() == 1) return;
    for (const auto& name : names) stated.loads.push_back(load_named(name));
}

std::string loads_in_words(std::span<const LoadName> loads) {
    std::string words;
    for (std::size_t load = 0; load < loads.size(); ++load) {
        if (load > 0) words += load + 1 == loads.size() ? " and " : ", ";
        words += shown(loads[load].name);
    }
    return words;
}

double load_factor(const Stated& amount, std::size_t load, Reading& reading) {
    const LoadName& target = reading.stated().loads[load];
    if (amount.unit.of != nullptr && target.unit.of == nullptr) {
        reading.fail(fmt::format(
            "{0} is in {1}, but the load {2} has no unit; name it \"{3} {1}\" in every table",
            amount.place, amount.unit.of->name, shown(target.name), target.goods));
    }
    Unit unit = target.unit;
    if (unit.per == nullptr && amount.unit.per != nullptr) unit.per = measure_named("day");
    return conversion(amount, {unit, "the load " + shown(target.name)}, reading);
}

}  // namespace depotwise::io
