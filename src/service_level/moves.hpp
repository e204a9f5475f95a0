#pragma once

#include <optional>
#include <vector>

#include "service_level/design_estimate.hpp"
#include "service_level/designs.hpp"

namespace depotwise::service_level {

/// The ways to change a design, guided by the estimate. They respect forced sites and fleet limits,
/// and close a depot that is left without vehicles.
class Moves {
public:
    Moves(const model::Problem& problem, const DesignEstimate& estimate)
        : problem_(problem), estimate_(estimate) {}

    double deliverable(const model::Design& design) const;
    /// Every site, with all the vehicles that it could use. No design serves more days.
    model::Design fullest() const;
    /// The design's depots with all the vehicles that they could use.
    model::Design saturated(model::Design design) const;
    /// The nearest design that the instance allows.
    model::Design allowed(model::Design design) const;

    /// With up to `count` more vehicles, each where the demand for one is highest.
    model::Design with_more_vehicles(model::Design design, int count) const;
    /// With the vehicles, and if need be the depots, that it takes to deliver `amount`, or as much
    /// as can be. It does not open the site `shunned`.
    model::Design able_to_deliver(model::Design design, double amount, int shunned = -1) const;
    /// With vehicles moved for as long as the estimate gains and `amount` can still be delivered.
    model::Design balanced(model::Design design, double amount, const Allowance& allowance) const;

    /// A vehicle more, fewer or moved; a depot added, dropped or swapped. Each can deliver
    /// `amount`.
    std::vector<model::Design> around(const model::Design& design, double amount) const;
    /// Every set of depots that can deliver `amount`; none where sites are too many to try all.
    std::vector<model::Design> all_depot_sets(double amount) const;

private:
    int most_vehicles(int site) const;
    double deliverable(int site, int vehicles) const;
    /// The open depot that needs a vehicle most, or -1. With `to_deliver_more`, the vehicle must
    /// raise what the design can deliver.
    int neediest(const model::Design& design, const std::vector<double>& catchments,
                 bool to_deliver_more) const;
    /// The closed site with the cheapest capacity towards a shortage, or -1.
    int cheapest_to_open(const model::Design& design, double shortage, int shunned) const;
    /// For the same open depots, a new fleet of at least this size.
    model::Design refleeted(model::Design design, int vehicles, double amount, int shunned) const;
    void change_fleets(const model::Design& design, const std::vector<int>& open,
                       std::vector<model::Design>& found) const;
    void change_depots(const model::Design& design, const std::vector<int>& open, double amount,
                       std::vector<model::Design>& found) const;

    const model::Problem& problem_;
    const DesignEstimate& estimate_;
};

}  // namespace depotwise::service_level
