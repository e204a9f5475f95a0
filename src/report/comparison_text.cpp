#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "depotwise/thesis.hpp"
#include "io/json/json_writer.hpp"
#include "io/json/result_fields.hpp"
#include "io/suggest.hpp"
#include "report/text_table.hpp"

namespace depotwise {
namespace report {
namespace {

/// More days than this are shown only as means.
constexpr std::size_t most_days_listed = 10;
constexpr std::size_t most_depots_listed = 4;

std::array<std::pair<const char*, const Plan*>, 3> approaches_of(const Comparison& all) {
    return {{{"locate-then-route", &all.locate_then_route},
             {"static", &all.static_routes},
             {"two-stage", &all.two_stage}}};
}

std::string depots_and_vehicles(const Plan& plan) {
    std::string text;
    int vehicles = 0;
    for (const auto& depot : plan.depots) {
        text += fmt::format("{}{} ({})", text.empty() ? "" : ", ", io::excerpt(depot.id),
                            depot.vehicles);
        vehicles += depot.vehicles;
    }
    if (plan.depots.size() <= most_depots_listed) return text.empty() ? "none" : text;
    return fmt::format("{} depots ({})", plan.depots.size(), vehicles);
}

/// A column for each approach, and a line for each measure.
class ComparisonLines {
public:
    explicit ComparisonLines(const Comparison& comparison)
        : approaches_(approaches_of(comparison)) {
        for (const auto& [name, plan] : approaches_) columns_.push_back({name});
    }

    void add(const std::string& title, const std::function<std::string(const Plan&)>& cell) {
        columns_[0].cells.push_back(title);
        for (std::size_t index = 0; index < approaches_.size(); ++index) {
            columns_[index + 1].cells.push_back(cell(*approaches_[index].second));
        }
    }
    void add_amount(const std::string& title, int digits,
                    const std::function<double(const Plan&)>& amount) {
        std::vector<double> amounts;
        for (const auto& [name, plan] : approaches_) amounts.push_back(amount(*plan));
        const AmountFormat written(amounts, digits);
        add(title, [&](const Plan& plan) { return written(amount(plan)); });
    }
    void add_percent(const std::string& title, double Evaluation::*share) {
        add(title, [&](const Plan& plan) {
            return fmt::format("{:.2f}%", plan.evaluation.value_or(Evaluation()).*share);
        });
    }
    bool any(double Evaluation::*share) const {
        return std::ranges::any_of(approaches_, [&](const auto& approach) {
            const auto& tested = approach.second->evaluation;
            return tested && *tested.*share > 0;
        });
    }
    std::string table() const { return text_table(columns_); }

private:
    std::array<std::pair<const char*, const Plan*>, 3> approaches_;
    std::vector<TextColumn> columns_ = {{"", {}, TextColumn::Align::left}};
};

void add_day_lines(ComparisonLines& lines, const std::vector<DayResult>& days) {
    const auto tested = [](const Plan& plan) { return plan.evaluation.value_or(Evaluation()); };
    for (std::size_t day = 0; day < days.size() && days.size() <= most_days_listed; ++day) {
        lines.add_amount("Travel on day " + io::excerpt(days[day].day), 4,
                         [&](const Plan& plan) { return tested(plan).days.at(day).travel_cost; });
    }
    lines.add_amount("Mean travel over " + counted(days.size(), "day"), 4,
                     [&](const Plan& plan) { return tested(plan).travel_cost; });
    lines.add_amount("Expected cost", 6,
                     [&](const Plan& plan) { return tested(plan).expected_cost; });
    lines.add_percent("Failed days", &Evaluation::failed_pct);
    if (lines.any(&Evaluation::undecided_pct))
        lines.add_percent("Undecided days", &Evaluation::undecided_pct);
    lines.add_percent("Unserved demand", &Evaluation::unserved_pct);
    lines.add_percent("Outsourced demand", &Evaluation::outsourced_pct);
}

/// Writes a member of a plan under its name in the result file.
struct PlanFieldWriter {
    io::JsonWriter& json;

    template <typename Value>
    void operator()(std::string_view name, const Value& member, io::Need = {}) {
        // A comparison's plans never have these.
        if (name == "rho" || name == "budget" || name == "over_nominal_pct") return;
        if (name.ends_with("_bound")) return;
        json.key(name);
        write(member);
    }
    void write(const io::Record auto& record) {
        json.begin_object();
        io::each_field(record, *this);
        json.end();
    }
    template <typename Item>
    void write(const std::vector<Item>& items) {
        json.begin_list(io::JsonWriter::Layout::line_each);
        for (const Item& item : items) write(item);
        json.end();
    }
    template <io::Record Part>
    void write(const std::optional<Part>& part) {
        part ? write(*part) : json.null();
    }
    void write(const auto& plain) { json.value(plain); }
};

}  // namespace
}  // namespace report

std::string to_text(const Comparison& comparison) {
    report::ComparisonLines lines(comparison);
    lines.add("Depots (vehicles)", report::depots_and_vehicles);
    lines.add_amount("Cost of depots and vehicles", 6, [](const Plan& plan) {
        return plan.cost_parts.opening + plan.cost_parts.vehicles;
    });
    lines.add_amount("Cost of the plan", 6, [](const Plan& plan) { return plan.cost.value_or(0); });
    lines.add_amount("Slack", 4, [](const Plan& plan) { return plan.slack.value_or(0); });
    lines.add("Proof", [](const Plan& plan) {
        return plan.status == Status::optimal ? "proven" : "unproven";
    });
    if (const auto& tested = comparison.two_stage.evaluation)
        report::add_day_lines(lines, tested->days);
    return fmt::format(
        "{}: three ways to plan for the worst case\n\n{}\n"
        "  locate-then-route  Picks depots by their distances to the customers; new routes each "
        "day.\n"
        "  static             Picks depots, vehicles and routes together; the same routes each "
        "day.\n"
        "  two-stage          Picks them together too; new routes each day.\n{}",
        io::printable(comparison.instance), lines.table(),
        lines.any(&Evaluation::undecided_pct)
            ? "\nUndecided days count neither as served nor as failed. What their routes left "
              "over\nis part of the unserved demand.\n"
            : "");
}

std::string to_json(const Comparison& comparison) {
    constexpr auto line_each = io::JsonWriter::Layout::line_each;
    io::JsonWriter json;
    report::PlanFieldWriter field{json};
    json.begin_object(line_each);
    field("version", 1);
    field("instance", comparison.instance);
    field("seed", comparison.seed);
    field("interrupted", comparison.interrupted);
    field("warnings", comparison.warnings);
    json.key("approaches").begin_list(line_each);
    for (const auto& [name, plan] : report::approaches_of(comparison)) {
        json.begin_object(line_each);
        json.field("approach", std::string_view(name));
        io::each_field(*plan, field);
        json.end();
    }
    json.end();
    json.end();
    return json.finish();
}

}  // namespace depotwise
