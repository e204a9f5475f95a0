#include "io/tables/demand_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/units/convert.hpp"

namespace depotwise::io {

DemandColumns::DemandColumns(Records& records, Reading& reading)
    : records_(records),
      reading_(reading),
      demand_(records.column("demand")),
      deviation_(records.column("deviation")),
      probability_(records.column("probability")) {
    records.take_units_from(records.column("unit"), demand_);
    records.take_units_from(records.column("unit"), deviation_);
    if (demand_) demand_factor_ = demand_factor(records.stated(demand_), reading);
    deviation_factors_.emplace_back(records.unit(demand_), demand_factor_);
}

void DemandColumns::read(std::size_t row, bool need_demand, Customer& customer) {
    if (need_demand) records_.require(row, demand_);
    customer.demand = records_.non_negative(row, demand_).value_or(0) * demand_factor_;
    if (const auto given = non_negative(row, deviation_)) {
        customer.deviation = given->unit.is(Dimension::share)
                                 ? share_of(*given) * customer.demand
                                 : given->value * deviation_factor(given->unit);
    }
    if (const auto given = non_negative(row, probability_)) {
        customer.probability = share_of(*given);
        if (customer.probability > 1) {
            records_.refuse(row, probability_,
                            "give a number from 0 to 1, or a percentage such as 40%");
        }
    }
}

void DemandColumns::warn_of_fractions() {
    for (const auto column : {deviation_, probability_}) {
        if (!records_.unit(column).is(Dimension::share)) continue;
        double largest = 0;
        for (const auto row : records_.rows()) {
            const auto meanings = meanings_of(records_.cell(row, column));
            largest =
                std::max(largest, meanings.with_point.value_or(meanings.with_comma.value_or(0)));
        }
        if (largest == 0 || largest > 1) continue;
        reading_.warn(fmt::format(
            "{0} is read in per cent, so its largest is {1:g}%; if {2:g}% is meant, write that",
            records_.stated(column).place, largest, 100 * largest));
    }
}

std::optional<Amount> DemandColumns::non_negative(std::size_t row, Column column) {
    const auto given = records_.amount(row, column);
    if (given && given->value < 0) records_.refuse(row, column, "it must not be negative");
    return given;
}

double DemandColumns::deviation_factor(const Unit& own) {
    const Unit unit = own.completed_by(records_.unit(demand_));
    for (const auto& [known, factor] : deviation_factors_) {
        if (known == unit) return factor;
    }
    const double factor = demand_factor({unit, records_.stated(deviation_).place}, reading_);
    return deviation_factors_.emplace_back(unit, factor).second;
}

}  // namespace depotwise::io
