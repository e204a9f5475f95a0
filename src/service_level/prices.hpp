#pragma once

#include <map>
#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

// A result with a recommendation gives a design one expected cost, wherever it names the design.
namespace depotwise::service_level {

struct Price {
    double expected_cost = 0;
    Interval expected_cost_interval;
    double travel_cost = 0;
    Interval travel_cost_interval;
};
using Prices = std::map<model::Design, Price>;

Price price_of(const Recommendation& advice);
Price price_of(const Alternative& other);
/// Puts the price in place of the means over the evaluation's own few days.
void state_price(const Price& price, Evaluation& evaluation);

/// Whether they are the same depots with the same vehicles, in any order and with any loads.
bool same_design(const std::vector<OpenDepot>& a, const std::vector<OpenDepot>& b);
/// The expected cost of the design at each place where the recommendation names it.
std::vector<double> costs_stated_for(const Recommendation& advice,
                                     const std::vector<OpenDepot>& depots);

}  // namespace depotwise::service_level
