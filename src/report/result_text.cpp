#include "report/result_text.hpp"

#include <fmt/format.h>

#include "io/names.hpp"
#include "io/suggest.hpp"
#include "report/answer_text.hpp"
#include "report/plan_table.hpp"
#include "report/recommendation_text.hpp"
#include "report/text_table.hpp"

namespace depotwise::report {
namespace {

std::string size_line(const Instance& instance) {
    return fmt::format("{}: {}, {}\n", io::printable(instance.name),
                       counted(instance.customers.size(), "customer"),
                       counted(instance.depots.size(), "site"));
}

std::string history_lines(const Result& result) {
    std::string lines;
    if (!result.history) return lines;
    for (const std::string& note : result.history->notes)
        lines += fmt::format("- {}\n", wrapped(io::printable(note), 2));
    return lines.empty() ? "" : '\n' + lines;
}

std::string run_summary(const Result& result, bool with_frontier) {
    std::string summary;
    if (!result.frontier.empty()) {
        if (with_frontier) {
            summary =
                fmt::format("The frontier has {}{}.\n", counted(result.frontier.size(), "plan"),
                            result.frontier_complete ? " and is proven complete" : " so far");
        }
        summary += fmt::format(
            "Method {}, seed {}, {}, {:.2f} s", io::name_of(result.options.method), result.seed,
            counted(result.options.threads, "thread"), result.statistics.seconds);
        if (const auto limit = result.options.time_limit) {
            summary += fmt::format(" (time limit {:.3g} s)", *limit);
        }
        summary += ".\n";
    }
    if (result.interrupted) summary += "Interrupted: this is the best that was found until then.\n";
    return summary.empty() ? "" : '\n' + summary;
}

}  // namespace

std::string result_text(const Instance& instance, const Result& result, Detail detail) {
    if (!result.recommendation || detail == Detail::plans) {
        return size_line(instance) + ends_text(instance, result) + history_lines(result) + '\n' +
               plan_table(instance, result) + run_summary(result, true);
    }
    const Recommendation& advice = *result.recommendation;
    std::string text =
        answer_text(instance, advice) + reasons_text(instance, result, detail == Detail::all);
    if (detail == Detail::all) {
        text +=
            fmt::format("\n{}\n\nThe plans from the cheapest to the safest:\n\n{}",
                        wrapped(io::printable(advice.summary), 0), plan_table(instance, result));
    }
    return text + run_summary(result, detail == Detail::all);
}

}  // namespace depotwise::report
