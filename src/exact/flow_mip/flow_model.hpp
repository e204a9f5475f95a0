#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "exact/flow_mip/place_names.hpp"
#include "exact/flow_mip/question.hpp"
#include "exact/lp/mip.hpp"
#include "model/plan.hpp"

// Numbers in brackets, and in the names of rows, are the equations of L. van der Knaap, Light
// robust location-routing, MSc thesis, Erasmus University Rotterdam, 2018.
namespace depotwise::flow_mip {

/// What one unit of the program stands for. Powers of two, so that no number is rounded.
struct Units {
    double cost = 1;
    double load = 1;
};

/// Stands for a variable that the model does not have, and that is therefore zero.
inline constexpr int absent = -1;

/// A column for some pairs of places.
class PairColumns {
public:
    explicit PairColumns(int places) : places_(places), columns_(places * places, absent) {}
    int& operator()(int from, int to) { return columns_[from * places_ + to]; }
    int operator()(int from, int to) const { return columns_[from * places_ + to]; }

private:
    int places_;
    std::vector<int> columns_;
};

/// The two-index flow model of a question. Its indices are places: depots, then customers.
struct FlowModel {
    /// `whole` has no customer without an order.
    FlowModel(const model::Problem& whole, const Question& asked, Labels place_labels,
              Units chosen_units = {});

    /// In the model's unit of load, with the demands that the question is about.
    model::Problem problem;
    Question question;
    Labels labels;
    Units units;
    lp::Mip mip;

    PairColumns drives;      ///< x: a vehicle takes the arc.
    PairColumns carries;     ///< u: its load there. None on the way home, which is (11).
    PairColumns gamma;       ///< γ: the slack on the arc.
    PairColumns assigned;    ///< z: customer, then depot.
    std::vector<int> open;   ///< y
    std::vector<int> fleet;  ///< v
    /// By place. For a potential customer it is the γ of (41).
    std::vector<int> skipped;
    /// The variables that measure the slack of the customers visited.
    lp::Terms overload;
    /// Whether (30) is among the rows.
    bool oriented = false;
    /// False if some row may cut off every optimal plan, so that the model proves nothing.
    bool exact = true;

    std::span<const int> places() const { return places_; }
    std::span<const int> depots() const { return places().first(problem.depots.size()); }
    std::span<const int> customers() const { return places().subspan(problem.depots.size()); }
    int place_count() const { return problem.depot_count() + problem.customer_count(); }
    const model::Order& order(int place) const {
        return problem.customers[place - problem.depot_count()];
    }
    double demand(int place) const { return order(place).demand.nominal; }
    double worst(int place) const { return order(place).demand.worst; }
    double total_worst() const;
    bool has_deviations() const;
    /// Whether a demand is too small for the loads to tell, within the solver's tolerance.
    bool weightless(int place) const { return demand(place) <= 1e-4 * problem.vehicle.capacity; }

    using Places = std::initializer_list<int>;
    int add_column(const char* name, Places of, double upper, bool integer);
    /// Leaves out absent columns and zero factors, and a row that then holds trivially.
    void add_row(const char* name, Places of, lp::Terms terms, lp::Sense sense, double limit);

    /// The plan that a solution stands for.
    model::Plan decode(const std::vector<double>& values) const;
    /// The integer part of the solution that stands for a plan, or for its mirror image.
    std::vector<double> encode(const model::Plan& plan) const;

private:
    std::vector<int> places_;
};

/// Rows (5) to (17), at the model's nominal demands.
void add_routing_rows(FlowModel& flow);
/// The variables and rows that measure slack at the worst demands.
void add_slack_rows(FlowModel& flow);
/// Those of (26) to (34) that the question asks for and that hold for its problem.
void add_inequalities(FlowModel& flow);

/// Why the model is too large, or nothing: `most_entries` limits its matrix. Throws InputError for
/// a problem that it cannot express.
std::optional<std::string> obstacle(const model::Problem& problem, Inequalities inequalities,
                                    double most_entries);

}  // namespace depotwise::flow_mip
