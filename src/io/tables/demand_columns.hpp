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
    struct Load {
        Column demand;
        Column deviation;
        double demand_factor = 1;
        std::vector<std::pair<Unit, double>> deviation_factors;
    };

    std::optional<Amount> non_negative(std::size_t row, Column column);
    double deviation_in(std::size_t row, std::size_t load, double demand);
    /// What a deviation leaves unsaid of its unit is as in the demand.
    double deviation_factor(std::size_t load, const Unit& own);
    void warn_of_fractions_in(Column column);

    Records& records_;
    Reading& reading_;
    std::vector<Load> loads_;
    Column probability_;
};

}  // namespace depotwise::io
