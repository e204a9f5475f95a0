#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "exact/branch_price/prices.hpp"
#include "exact/lp/column_lp.hpp"

namespace depotwise::branch_price {

/// The set-partitioning LP over some of a node's routes.
///
/// Its rows: each customer; the vehicles; the slack; for each depot its vehicles, its capacity
/// and both terms of its shortfall; then the cuts. Artificial columns keep it feasible, and hold
/// the duals in a box, without which they swing wildly while there are few routes.
class Master {
public:
    /// `centre` guesses the customers' duals.
    Master(const Scope& scope, const Restrictions& rules, std::vector<double> centre,
           lp::MakeColumnLp make_lp);
    Master(const Master& other);

    void add_routes(std::span<const Column> routes);
    void add_cuts(std::span<const Cut> cuts);
    /// Takes over rules that are narrower than those before.
    void restrict_to(const Restrictions& rules);
    void forbid_routes(const std::function<bool(const Column&)>& unwanted);
    /// Drops the routes of highest reduced cost, if there are many. Call it after `solve`.
    void drop_idle_routes();
    /// Drops the cuts that do not bind. Call it after `solve`.
    void drop_idle_cuts();

    /// False if the LP solver failed; the prices are valid even then.
    bool solve(double cost_tolerance, Meter& meter);
    double objective() const { return opening_cost_ + solution_.objective; }
    int pivots() const { return solution_.pivots; }
    Prices prices(const Restrictions& rules) const { return prices_from(solution_.duals, rules); }
    /// The prices at the box's centre, which need no solve.
    Prices guessed_prices(const Restrictions& rules) const;
    std::vector<Share> solution() const;
    /// Whether the solution leans on artificial columns, and so is none of the real LP.
    bool boxed_in() const;
    /// Centres the box on the last duals and scales its width.
    void move_box(double widening);
    /// The same, at the first width.
    void reset_box();

    const std::vector<double>& centre() const { return centre_; }
    const std::vector<Cut>& cuts() const { return cuts_; }
    std::vector<Column> routes() const;
    void rest() { lp_->rest(); }
    std::size_t bytes() const;

private:
    enum class Role { route, skip, shortfall, raise, lower, retired };
    /// What a column of the LP stands for.
    struct Purpose {
        Role role = Role::route;
        /// A customer or a depot; for an artificial column, its row.
        int index = 0;
        Column route;
    };
    enum DepotRow { vehicles_row, capacity_row, excess_row, overflow_row, rows_per_depot };
    struct Limits {
        double low = 0;
        double high = 0;
    };

    int fleet_row() const { return customers_; }
    int slack_row() const { return customers_ + 1; }
    int depot_row(int depot, DepotRow row) const {
        return customers_ + 2 + rows_per_depot * depot + row;
    }
    int first_cut_row() const { return depot_row(depots_, vehicles_row); }

    void add_fixed_rows(const Restrictions& rules);
    void add_fixed_columns(const Restrictions& rules);
    void add_column(Purpose purpose, double cost, std::span<const lp::Coefficient> coefficients);
    void add_artificial(Role role, int row, double dual);
    double artificial_cost(const Purpose& purpose, double dual) const;
    void set_vehicles(int row, Range range);
    void retire(int column);
    void remove_columns(std::vector<char> marked);
    Prices prices_from(std::vector<double> duals, const Restrictions& rules) const;
    double base_of(const std::vector<double>& duals, const Restrictions& rules) const;

    const Scope* scope_;
    int customers_;
    int depots_;
    double opening_cost_;
    std::unique_ptr<lp::ColumnLp> lp_;
    std::vector<Limits> rows_;
    std::vector<Purpose> columns_;
    std::vector<Cut> cuts_;
    lp::ColumnLp::Solution solution_;
    std::vector<double> centre_;
    double half_width_ = 0;
    double first_half_width_ = 0;
};

}  // namespace depotwise::branch_price
