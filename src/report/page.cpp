#include "report/page.hpp"

#include <utility>

#include "depotwise/depotwise.hpp"
#include "report/distinct_plans.hpp"
#include "report/page_network.hpp"
#include "report/result_text.hpp"
#include "report/shown_roads.hpp"

// The page holds three JSON documents, which page/network.js reads: the result without its routes,
// the network, and the roads.
namespace depotwise::report {
namespace {

std::string json_without_routes(Result result, const std::vector<PlanRow>& rows) {
    result.plans.clear();
    for (const PlanRow& row : rows) {
        Plan& plan = result.plans.emplace_back(*row.plan);
        plan.routes.clear();
        plan.unvisited.clear();
    }
    if (auto& advice = result.recommendation) {
        advice->routes.clear();
        for (auto* day : {&advice->typical_day, &advice->busy_day}) {
            if (*day) (*day)->routes.clear();
        }
    }
    return to_json(result);
}

std::string with_replaced(std::string_view text, char special, std::string_view replacement) {
    std::string replaced;
    replaced.reserve(text.size());
    for (const char letter : text) {
        letter == special ? replaced += replacement : replaced += letter;
    }
    return replaced;
}

std::string as_html_text(std::string_view text) {
    return with_replaced(with_replaced(text, '&', "&amp;"), '<', "&lt;");
}

/// Without a "<", no name can end the script element or open a comment in it.
std::string as_script_data(std::string_view json) {
    return with_replaced(json, '<', "\\u003c");
}

}  // namespace

std::string page(const Instance& instance, const Result& result, const io::RoadShapes& roads) {
    const std::vector<PlanRow> rows = distinct_rows(result);
    // In the template's order, so that a name that spells a mark is never taken for one.
    const std::pair<std::string_view, std::string> fillings[] = {
        {"{{name}}", as_html_text(instance.name.empty() ? "Depot plan" : instance.name)},
        {"{{table}}", as_html_text(result_text(instance, result, Detail::all))},
        {"{{result}}", as_script_data(json_without_routes(result, rows))},
        {"{{network}}", as_script_data(network_json(instance, result, rows))},
        {"{{roads}}", as_script_data(roads_json(roads))}};
    std::string html;
    std::string_view rest = page_template();
    for (const auto& [mark, filling] : fillings) {
        const std::size_t place = rest.find(mark);
        html.append(rest.substr(0, place)).append(filling);
        rest.remove_prefix(place + mark.size());
    }
    return html.append(rest);
}

}  // namespace depotwise::report
