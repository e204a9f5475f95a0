#include "io/tables/demand_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/units/convert.hpp"

namespace depotwise::io {

DemandColumns::DemandColumns(Records& records, Reading& reading)
    : records_(records), reading_(reading), probability_(records.column("probability")) {
    const auto demands = records.load_columns("demand");
    const auto deviations = records.load_columns("deviation");
    for (std::size_t index = 0; index < demands.size(); ++index) {
        Load& load = loads_.emplace_back(Load{demands[index], deviations[index]});
        records.take_units_from(records.column("unit"), load.demand);
        records.take_units_from(records.column("unit"), load.deviation);
        if (load.demand)
            load.demand_factor = demand_factor(records.stated(load.demand), reading, index);
        load.deviation_factors.emplace_back(records.unit(load.demand), load.demand_factor);
    }
}

double DemandColumns::deviation_in(std::size_t row, std::size_t load, double demand) {
    const auto given = non_negative(row, loads_[load].deviation);
    if (!given) return 0;
    return given->unit.is(Dimension::share) ? share_of(*given) * demand
                                            : given->value * deviation_factor(load, given->unit);
}

void DemandColumns::read(std::size_t row, bool need_demand, Customer& customer) {
    for (std::size_t index = 0; index < loads_.size(); ++index) {
        const Load& load = loads_[index];
        if (need_demand) records_.require(row, load.demand);
        const double demand =
            records_.non_negative(row, load.demand).value_or(0) * load.demand_factor;
        (index == 0 ? customer.demand : customer.other_demands.emplace_back()) = demand;
        (index == 0 ? customer.deviation : customer.other_deviations.emplace_back()) =
            deviation_in(row, index, demand);
    }
    if (std::ranges::all_of(customer.other_deviations, [](double amount) { return amount == 0; }))
        customer.other_deviations.clear();
    if (const auto given = non_negative(row, probability_)) {
        customer.probability = share_of(*given);
        if (customer.probability > 1) {
            records_.refuse(row, probability_,
                            "give a number from 0 to 1, or a percentage such as 40%");
        }
    }
}

void DemandColumns::warn_of_fractions() {
    for (const Load& load : loads_) warn_of_fractions_in(load.deviation);
    warn_of_fractions_in(probability_);
}

void DemandColumns::warn_of_fractions_in(Column column) {
    if (!records_.unit(column).is(Dimension::share)) return;
    double largest = 0;
    for (const auto row : records_.rows()) {
        const auto meanings = meanings_of(records_.cell(row, column));
        largest = std::max(largest, meanings.with_point.value_or(meanings.with_comma.value_or(0)));
    }
    if (largest == 0 || largest > 1) return;
    reading_.warn(fmt::format(
        "{0} is read in per cent, so its largest is {1:g}%; if {2:g}% is meant, write that",
        records_.stated(column).place, largest, 100 * largest));
}

std::optional<Amount> DemandColumns::non_negative(std::size_t row, Column column) {
    const auto given = records_.amount(row, column);
    if (given && given->value < 0) records_.refuse(row, column, "it must not be negative");
    return given;
}

double DemandColumns::deviation_factor(std::size_t load, const Unit& own) {
    auto& [demand, deviation, ignored, factors] = loads_[load];
    const Unit unit = own.completed_by(records_.unit(demand));
    for (const auto& [known, factor] : factors) {
        if (known == unit) return factor;
    }
    const double factor = demand_factor({unit, records_.stated(deviation).place}, reading_, load);
    return factors.emplace_back(unit, factor).second;
}

}  // namespace depotwise::io
