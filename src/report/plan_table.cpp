#include "report/plan_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "io/suggest.hpp"
#include "model/fleet.hpp"
#include "model/tolerance.hpp"
#include "report/distinct_plans.hpp"
#include "report/fleet_text.hpp"
#include "report/text_table.hpp"
#include "results/fleet_figures.hpp"
#include "results/shown_plans.hpp"

namespace depotwise::report {
namespace {

std::string rho_cell(const PlanRow& row) {
    if (!row.least_rho || !row.most_rho) return "";
    if (row.least_rho == row.most_rho) return fmt::format("{:.3g}", *row.least_rho);
    return fmt::format("{:.3g}-{:.3g}", *row.least_rho, *row.most_rho);
}

std::string proof_cell(const PlanRow& row) {
    const Plan& plan = *row.plan;
    if (!plan.cost) return "";
    if (row.proven) return "proven";
    if (!plan.cost_bound || *plan.cost_bound <= 0 || *plan.cost <= 0) return "unproven";
    if (model::fits(*plan.cost, *plan.cost_bound)) return "cost proven";
    // Never rounded to zero, which would read as a proof.
    return fmt::format("gap {:.2f}%", std::max(0.01, 100 * (1 - *plan.cost_bound / *plan.cost)));
}

std::string failed_days_cell(const PlanRow& row) {
    const auto failures = results::failures_of(*row.plan);
    if (!failures) return "";
    const auto [low, high] = failures->interval;
    return fmt::format("{:.0f}%", failures->failed_pct) +
           (low == high ? "" : fmt::format(" ({:.0f}-{:.0f})", low, high));
}

/// Builds the columns, and a legend of those that have something to show.
class PlanColumns {
public:
    using Cell = std::function<std::string(const PlanRow&)>;

    explicit PlanColumns(std::vector<PlanRow> rows) : rows_(std::move(rows)) {}

    void start_table() {
        columns_ = {{"Plan"}};
        for (std::size_t row = 1; row <= rows_.size(); ++row) {
            columns_[0].cells.push_back(std::to_string(row));
        }
    }
    void add(const std::string& title, std::string_view meaning, const Cell& cell,
             TextColumn::Align align = TextColumn::Align::right) {
        TextColumn column{title, {}, align};
        for (const auto& row : rows_) column.cells.push_back(cell(row));
        if (std::ranges::all_of(column.cells, &std::string::empty)) return;
        if (!meaning.empty()) legend_ += fmt::format("  {:<15}{}\n", title, wrapped(meaning, 17));
        columns_.push_back(std::move(column));
    }
    void add_amount(const std::string& title, std::string_view meaning,
                    std::optional<double> Plan::*member, int digits) {
        std::vector<double> amounts;
        for (const auto& row : rows_) amounts.push_back((row.plan->*member).value_or(0));
        add(title, meaning, [&, written = AmountFormat(amounts, digits)](const PlanRow& row) {
            const auto amount = row.plan->*member;
            return amount ? written(*amount) : "";
        });
    }
    /// A mean over the days, with its interval.
    void add_mean(const std::string& title, std::string_view meaning, double Evaluation::*mean,
                  Interval Evaluation::*interval, std::optional<int> percent_decimals = {}) {
        std::vector<double> means;
        for (const auto& row : rows_) {
            if (row.plan->evaluation) means.push_back(*row.plan->evaluation.*mean);
        }
        const AmountFormat amount(means, 4);
        const auto written = [&](double value) {
            return percent_decimals ? fmt::format("{:.{}f}", value, *percent_decimals)
                                    : amount(value);
        };
        add(title, meaning, [&](const PlanRow& row) {
            const auto& test = row.plan->evaluation;
            if (!test) return std::string();
            const auto [low, high] = *test.*interval;
            const std::string cell = written(*test.*mean) + (percent_decimals ? "%" : "");
            return low == high ? cell
                               : fmt::format("{} ({}-{})", cell, written(low), written(high));
        });
    }

    /// A mean over the routed days, if any of them has some.
    template <typename Number>
    void add_day_mean(const std::string& title, std::string_view meaning, Number DayResult::*figure,
                      int digits) {
        const auto mean = [&](const PlanRow& row) {
            const auto& test = row.plan->evaluation;
            return test ? results::mean_over_days(*test, figure) : 0;
        };
        std::vector<double> means;
        for (const auto& row : rows_) means.push_back(mean(row));
        if (std::ranges::count(means, 0) == std::ssize(means)) return;
        add(title, meaning, [&, written = AmountFormat(means, digits)](const PlanRow& row) {
            return row.plan->evaluation ? written(mean(row)) : "";
        });
    }

    std::string table() const { return text_table(columns_); }
    const std::string& legend() const { return legend_; }

private:
    std::vector<PlanRow> rows_;
    std::vector<TextColumn> columns_;
    std::string legend_;
};

std::string failed_days_meaning(const Result& result) {
    const std::string meaning = "Days on which some order must go unserved, even with new routes";
    for (const auto& plan : result.plans) {
        if (plan.reliability) {
            const bool all = result.history && result.history->days == plan.reliability->days;
            return fmt::format("{}, among {}{} of the history.", meaning, all ? "all " : "",
                               counted(plan.reliability->days, "day"));
        }
        const auto& tested = plan.evaluation;
        if (!tested) continue;
        if (tested->on_confirming_days)
            return meaning + ", among the days that confirm the recommendation.";
        if (tested->judged_days > std::ssize(tested->days))
            return fmt::format("{}, among {}.", meaning, counted(tested->judged_days, "day"));
    }
    return meaning + '.';
}

std::string slack_meaning(const Instance& instance, const Result& result) {
    if (result.slack_measure == SlackMeasure::flow)
        return "The overload of these routes in the worst case, by the flow measure.";
    const std::string meaning =
        "Demand that these routes could not deliver " +
        (instance.gamma ? fmt::format("if {:g} of each route's orders peak", *instance.gamma)
                        : "in the worst case");
    if (model::load_count(instance) == 1) return meaning + '.';
    return fmt::format("{}: its mean share of each load, told in {}.", meaning,
                       io::printable(instance.loads.front()));
}

std::string choices_table(PlanColumns& columns, const Instance& instance, const Result& result) {
    columns.start_table();
    columns.add("Rho", "The budget, from that of the cheapest plan (0) to that of the safest (1).",
                rho_cell, TextColumn::Align::left);
    columns.add_amount(
        "Cost",
        fmt::format("Depots, vehicles, {}, at normal demand.", running_costs(instance, false)),
        &Plan::cost, 6);
    columns.add("Extra", "Cost above that of the cheapest plan.", [](const PlanRow& row) {
        const auto extra = row.plan->over_nominal_pct;
        return extra ? fmt::format("{:+.1f}%", std::max(0.0, *extra)) : "";
    });
    columns.add_amount("Slack", slack_meaning(instance, result), &Plan::slack, 4);
    columns.add("Used", "Normal demand as a share of what the fleet and depots hold (tightness).",
                [](const PlanRow& row) {
                    const auto used = row.plan->tightness_pct;
                    return used ? fmt::format("{:.0f}%", *used) : "";
                });
    columns.add("Failed days", failed_days_meaning(result), failed_days_cell);
    columns.add("Undecided",
                "Days with neither routes for every order nor a proof that there are none. The "
                "interval of failed days allows for them.",
                [](const PlanRow& row) {
                    const auto test = results::failures_of(*row.plan);
                    if (!test || test->undecided_pct == 0) return std::string();
                    return fmt::format("{:.3g}%", test->undecided_pct);
                });
    columns.add("Proof",
                "proven: no plan within the budget is better. gap: the most that an equally safe "
                "plan could save. cost proven: none as safe is cheaper, but a safer one may fit "
                "the budget. unproven: the best found.",
                proof_cell, TextColumn::Align::left);
    columns.add(
        fmt::format("Depots ({})", mix_heading(instance)), "",
        [&](const PlanRow& row) { return design_in_brief(instance, row.plan->depots); },
        TextColumn::Align::left);
    return columns.table();
}

std::string days_table(PlanColumns& columns, const Instance& instance, const Result& result) {
    const auto tested = std::ranges::find_if(
        result.plans, [](const Plan& plan) { return plan.evaluation.has_value(); });
    if (tested == result.plans.end()) return "";
    columns.start_table();
    const bool undecided = std::ranges::any_of(result.plans, [](const Plan& plan) {
        return plan.evaluation && plan.evaluation->undecided_pct > 0;
    });
    columns.add_mean("Unserved",
                     undecided
                         ? "The share of demand that had to be served and was not. It includes "
                           "what was left over on undecided days, which better routes might serve."
                         : "The share of demand that had to be served and was not.",
                     &Evaluation::unserved_pct, &Evaluation::unserved_pct_interval, 2);
    if (std::ranges::any_of(result.plans, [](const Plan& plan) {
            return plan.evaluation && plan.evaluation->outsourced_pct > 0;
        })) {
        columns.add_mean("Outsourced", "The share of demand left out at its penalty.",
                         &Evaluation::outsourced_pct, &Evaluation::outsourced_pct_interval, 1);
    }
    columns.add_mean("Travel", "", &Evaluation::travel_cost, &Evaluation::travel_cost_interval);
    columns.add_day_mean("Handling", "", &DayResult::handling_cost, 3);
    columns.add_day_mean("Hired", "Vehicles hired for the day, beside those of the plan.",
                         &DayResult::hired, 2);
    columns.add_day_mean("Hire", "What those cost.", &DayResult::hire_cost, 3);
    columns.add_mean(
        "Expected cost",
        fmt::format("Depots and vehicles, plus a day's {}.", running_costs(instance, true)),
        &Evaluation::expected_cost, &Evaluation::expected_cost_interval);
    if (results::has_fleet_rules(instance)) {
        columns.add(
            "Ran out of", causes_meaning,
            [](const PlanRow& row) {
                return row.plan->evaluation ? causes_text(*row.plan->evaluation) : "";
            },
            TextColumn::Align::left);
    }
    if (result.recommendation) {
        return "\nMeans of a day, routed afresh, with 95% intervals in brackets:\n\n" +
               columns.table();
    }
    return fmt::format("\nMeans over {}, each routed afresh, with 95% intervals in brackets:\n\n{}",
                       counted(tested->evaluation->days.size(), "day"), columns.table());
}

}  // namespace

std::string plan_table(const Instance& instance, const Result& result) {
    PlanColumns columns(distinct_rows(result));
    std::string text = choices_table(columns, instance, result);
    text += days_table(columns, instance, result);
    return text + '\n' + columns.legend();
}

}  // namespace depotwise::report
