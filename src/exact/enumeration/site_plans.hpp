#pragma once

#include <map>
#include <vector>

#include "exact/enumeration/vehicles.hpp"
#include "model/plan.hpp"

namespace depotwise::enumeration {

inline constexpr int cost_amount = 0;
inline constexpr int slack_amount = 1;

/// The amounts of a label that sites add up: cost, slack, and each count that they share and that
/// could run out.
struct Totals {
    explicit Totals(const Context& context);

    /// The most of each amount.
    std::vector<double> limits{model::infinity, model::infinity};
    /// Which amount counts the sites that are open by choice, and which each type, or -1.
    int open_sites = -1;
    std::vector<int> of_type;
};

/// Whether the site may have a vehicle of any type.
bool can_serve(const model::Problem& problem, int depot);

/// What one site can do, with any fleet that it may have.
class SitePlans {
public:
    SitePlans(const Context& context, int depot, const Totals& totals);

    /// For each set, its `Totals`. A forced site's opening is not among them.
    const Table& table() const { return opened_; }
    Table& table() { return opened_; }
    int depot() const { return depot_; }
    /// Adds a label's trips, with groups in place of customers.
    void add_routes(int label, model::Plan& plan) const;

private:
    struct Layout;

    void list_vehicles(const Context& context, const Layout& layout);
    void form_fleets(const Context& context, const Layout& layout);
    void open(const Context& context, const Layout& layout, const Totals& totals);

    const model::Problem* problem_;
    int depot_;
    /// Owned and hired vehicles of a kind drive alike.
    std::map<int, Vehicles> by_kind_;
    /// One vehicle of any type. An origin is the type, and the label of its kind.
    Table singles_;
    /// An origin is a single vehicle and the rest of the fleet. Label 0 has no vehicle.
    Table fleets_;
    /// An origin is a fleet.
    Table opened_;
};

}  // namespace depotwise::enumeration
