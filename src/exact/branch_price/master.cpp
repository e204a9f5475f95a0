#include "exact/branch_price/master.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::branch_price {
namespace {

using model::infinity;

constexpr double least_value = 1e-8;
/// The box's first half width, as a share of the mean dual.
constexpr double first_width = 0.08;
/// Rows that count vehicles have larger duals than customers have, and a wider box.
constexpr double vehicle_width = 20;

}  // namespace

Master::Master(const Scope& scope, const Restrictions& rules, std::vector<double> centre,
               lp::MakeColumnLp make_lp)
    : scope_(&scope),
      customers_(scope.problem.customer_count()),
      depots_(rules.depot_count()),
      opening_cost_(rules.opening_cost),
      lp_(make_lp()),
      centre_(std::move(centre)) {
    for (const double dual : centre_) half_width_ += first_width * std::abs(dual) / customers_;
    if (half_width_ == 0) half_width_ = 1;
    first_half_width_ = half_width_;
    add_fixed_rows(rules);
    add_fixed_columns(rules);
    restrict_to(rules);
}

Master::Master(const Master& other)
    : scope_(other.scope_),
      customers_(other.customers_),
      depots_(other.depots_),
      opening_cost_(other.opening_cost_),
      lp_(other.lp_->clone()),
      rows_(other.rows_),
      columns_(other.columns_),
      cuts_(other.cuts_),
      solution_(other.solution_),
      centre_(other.centre_),
      half_width_(other.half_width_),
      first_half_width_(other.first_half_width_) {}

void Master::add_fixed_rows(const Restrictions& rules) {
    const double unit = scope_->load_unit;
    const bool slack = scope_->limits_slack();
    rows_.assign(customers_, {1, 1});
    rows_.push_back({0, 0});
    rows_.push_back({-infinity, scope_->slack_limit / unit});
    for (const auto& depot : rules.depots) {
        const double capacity =
            model::with_tolerance(scope_->problem.depots[depot.site].capacity) / unit;
        rows_.insert(rows_.end(), {{0, 0},
                                   {-infinity, capacity},
                                   {-infinity, slack ? 0 : infinity},
                                   {-infinity, slack ? capacity : infinity}});
    }
    std::vector<lp::RangedRow> rows;
    rows.reserve(rows_.size());
    for (const auto& [low, high] : rows_) rows.push_back({low, high, {}});
    lp_->add_rows(rows);
}

void Master::add_fixed_columns(const Restrictions& rules) {
    for (int customer = 0; customer < customers_; ++customer) {
        add_artificial(Role::raise, customer, centre_[customer]);
        add_artificial(Role::lower, customer, centre_[customer]);
        if (rules.served.contains(customer)) continue;
        const model::Order& order = scope_->problem.customers[customer];
        add_column({Role::skip, customer}, order.skip_cost,
                   {{{customer, 1}, {slack_row(), order.skip_slack / scope_->load_unit}}});
    }
    add_artificial(Role::raise, fleet_row(), 0);
    for (int depot = 0; depot < depots_; ++depot) {
        add_artificial(Role::raise, depot_row(depot, vehicles_row), 0);
        if (!scope_->limits_slack()) continue;
        add_column({Role::shortfall, depot}, 0,
                   {{{slack_row(), 1},
                     {depot_row(depot, excess_row), -1},
                     {depot_row(depot, overflow_row), -1}}});
    }
}

void Master::add_column(Purpose purpose, double cost,
                        std::span<const lp::Coefficient> coefficients) {
    lp_->add_column(cost, coefficients);
    columns_.push_back(std::move(purpose));
}

void Master::add_artificial(Role role, int row, double dual) {
    const lp::Coefficient coefficient{row, role == Role::raise ? 1.0 : -1.0};
    add_column({role, row}, artificial_cost({role, row}, dual), {&coefficient, 1});
}

double Master::artificial_cost(const Purpose& purpose, double dual) const {
    if (purpose.index >= customers_) return std::max(dual, 0.0) + vehicle_width * half_width_;
    if (purpose.role == Role::raise) return dual + half_width_;
    // A box wholly above the price of leaving a customer out would make the LP unbounded.
    const bool required = scope_->required[purpose.index] != 0;
    return -std::min(dual - half_width_,
                     required ? infinity : scope_->problem.customers[purpose.index].skip_cost);
}

void Master::add_routes(std::span<const Column> routes) {
    const double unit = scope_->load_unit;
    std::vector<lp::Coefficient> coefficients;
    for (const Column& route : routes) {
        coefficients.clear();
        const auto put = [&](int row, double value) {
            const bool free = std::isinf(rows_[row].low) && std::isinf(rows_[row].high);
            if (value != 0 && !free) coefficients.push_back({row, value});
        };
        route.customers.for_each([&](int customer) {
            put(customer, std::count(route.order.begin(), route.order.end(), customer));
        });
        put(fleet_row(), 1);
        put(depot_row(route.depot, vehicles_row), 1);
        put(depot_row(route.depot, capacity_row), route.load.nominal / unit);
        put(depot_row(route.depot, excess_row), route.excess / unit);
        put(depot_row(route.depot, overflow_row), route.load.worst / unit);
        int row = first_cut_row();
        for (const Cut& cut : cuts_) put(row++, cut.coefficient(route));
        add_column({Role::route, 0, route}, route.cost, coefficients);
    }
}

void Master::add_cuts(std::span<const Cut> cuts) {
    std::vector<lp::RangedRow> rows;
    for (const Cut& cut : cuts) {
        const double limit = cut.limit;
        rows_.push_back(cut.is_upper_limit() ? Limits{-infinity, limit} : Limits{limit, infinity});
        auto& row = rows.emplace_back(lp::RangedRow{rows_.back().low, rows_.back().high, {}});
        for (int column = 0; column < std::ssize(columns_); ++column) {
            if (columns_[column].role != Role::route) continue;
            const double value = cut.coefficient(columns_[column].route);
            if (value != 0) row.coefficients.push_back({column, value});
        }
    }
    lp_->add_rows(rows);
    for (const Cut& cut : cuts) {
        const int row = first_cut_row() + static_cast<int>(cuts_.size());
        if (!cut.is_upper_limit()) add_artificial(Role::raise, row, 0);
        cuts_.push_back(cut);
    }
}

void Master::set_vehicles(int row, Range range) {
    rows_[row] = {static_cast<double>(range.low), static_cast<double>(range.high)};
    lp_->set_range(row, range.low, range.high);
}

void Master::restrict_to(const Restrictions& rules) {
    set_vehicles(fleet_row(), rules.vehicles);
    for (int depot = 0; depot < depots_; ++depot) {
        set_vehicles(depot_row(depot, vehicles_row), rules.depots[depot].vehicles);
    }
    for (int column = 0; column < std::ssize(columns_); ++column) {
        const Purpose& purpose = columns_[column];
        if (purpose.role == Role::skip && rules.served.contains(purpose.index)) retire(column);
    }
    forbid_routes([&](const Column& route) { return !rules.allows(route); });
}

void Master::retire(int column) {
    columns_[column].role = Role::retired;
    lp_->forbid(column);
}

void Master::forbid_routes(const std::function<bool(const Column&)>& unwanted) {
    for (int column = 0; column < std::ssize(columns_); ++column) {
        const Purpose& purpose = columns_[column];
        if (purpose.role == Role::route && unwanted(purpose.route)) retire(column);
    }
}

/// Takes the retired columns too.
void Master::remove_columns(std::vector<char> marked) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (columns_[column].role == Role::retired) marked[column] = 1;
    }
    lp_->remove_columns(marked);
    std::size_t kept = 0;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (marked[column] != 0) continue;
        solution_.values[kept] = solution_.values[column];
        solution_.reduced_costs[kept] = solution_.reduced_costs[column];
        std::swap(columns_[kept++], columns_[column]);
    }
    columns_.resize(kept);
    solution_.values.resize(kept);
    solution_.reduced_costs.resize(kept);
}

void Master::drop_idle_routes() {
    const int keep = 3 * customers_ + static_cast<int>(cuts_.size()) + 30;
    std::vector<std::pair<double, int>> routes;
    int retired = 0;
    for (int column = 0; column < std::ssize(columns_); ++column) {
        const Role role = columns_[column].role;
        if (role == Role::route) routes.emplace_back(solution_.reduced_costs[column], column);
        if (role == Role::retired) ++retired;
    }
    if (std::ssize(routes) < 2 * keep && retired < keep / 4) return;
    std::vector<char> marked(columns_.size());
    if (std::ssize(routes) > keep) {
        std::nth_element(routes.begin(), routes.begin() + keep, routes.end());
        for (const auto& route : std::span(routes).subspan(keep)) marked[route.second] = 1;
    }
    remove_columns(std::move(marked));
}

void Master::drop_idle_cuts() {
    std::vector<char> marked(rows_.size());
    int cut_row = first_cut_row();
    for (const Cut& cut : cuts_) marked[cut_row++] = static_cast<char>(!cut.from_branching);
    lp_->remove_rows(marked);
    std::vector<int> renumbered(rows_.size());
    int kept = 0;
    for (int row = 0; row < std::ssize(marked); ++row) {
        if (marked[row] != 0) continue;
        if (row >= first_cut_row()) cuts_[kept - first_cut_row()] = cuts_[row - first_cut_row()];
        rows_[kept] = rows_[row];
        solution_.duals[kept] = solution_.duals[row];
        renumbered[row] = kept++;
    }
    rows_.resize(kept);
    solution_.duals.resize(kept);
    cuts_.resize(kept - first_cut_row());
    for (int column = 0; column < std::ssize(columns_); ++column) {
        Purpose& purpose = columns_[column];
        if (purpose.role != Role::raise) continue;
        if (marked[purpose.index] != 0) retire(column);
        purpose.index = renumbered[purpose.index];
    }
}

bool Master::solve(double cost_tolerance, Meter& meter) {
    lp_->solve(cost_tolerance, solution_);
    meter.add(solution_.work);
    return solution_.optimal;
}

std::vector<Share> Master::solution() const {
    std::vector<Share> shares;
    for (std::size_t column = 0; column < solution_.values.size(); ++column) {
        if (columns_[column].role == Role::route && solution_.values[column] > least_value) {
            shares.push_back({columns_[column].route, solution_.values[column]});
        }
    }
    return shares;
}

bool Master::boxed_in() const {
    for (std::size_t column = 0; column < solution_.values.size(); ++column) {
        const Role role = columns_[column].role;
        const bool artificial = role == Role::raise || role == Role::lower;
        if (artificial && solution_.values[column] > 10 * least_value) return true;
    }
    return false;
}

void Master::move_box(double widening) {
    half_width_ *= widening;
    std::copy_n(solution_.duals.begin(), customers_, centre_.begin());
    for (int column = 0; column < std::ssize(columns_); ++column) {
        const Purpose& purpose = columns_[column];
        if (purpose.role != Role::raise && purpose.role != Role::lower) continue;
        lp_->set_cost(column, artificial_cost(purpose, solution_.duals[purpose.index]));
    }
}

void Master::reset_box() {
    move_box(first_half_width_ / half_width_);
}

std::vector<Column> Master::routes() const {
    std::vector<Column> routes;
    for (const Purpose& purpose : columns_) {
        if (purpose.role == Role::route) routes.push_back(purpose.route);
    }
    return routes;
}

std::size_t Master::bytes() const {
    return lp_->bytes() + columns_.capacity() * (sizeof(Purpose) + 2 * sizeof(double));
}

}  // namespace depotwise::branch_price
