#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/columns/records.hpp"

namespace depotwise::io {

/// A customer's demand, deviation and probability, each of which may be given in several ways.
class DemandColumns {
public:
    DemandColumns(Records& records, Reading& reading);

    void read(std::size_t row, bool need_demand, Customer& customer);
    /// 0.25 under a header in per cent is more likely a quarter than a quarter of a per cent.
    void warn_of_fractions();

private:
    std::optional<Amount> non_negative(std::size_t row, Column column);
    /// What a deviation leaves unsaid of its unit is as in the demand.
    double deviation_factor(const Unit& own);

    Records& records_;
    Reading& reading_;
    Column demand_;
    Column deviation_;
    Column probability_;
    double demand_factor_ = 1;
    std::vector<std::pair<Unit, double>> deviation_factors_;
};

}  // namespace depotwise::io
