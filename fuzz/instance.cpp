// Our JSON instances and results, and the benchmarks' formats: Schneider's JSON, VRPLIB, Solomon's,
// Cordeau's and .dat. A result may follow its instance, after a form feed.
#include <cstdint>

#include "depotwise/depotwise.hpp"
#include "harness.hpp"
#include "io/formats.hpp"
#include "io/read.hpp"
#include "io/text.hpp"
#include "model/audit.hpp"
#include "results/named_plans.hpp"
#include "results/violations.hpp"

using namespace depotwise;

namespace {

/// A file must be written again as it was, but that a negative zero loses its sign.
void require_same(const std::string& written, const std::string& again) {
    fuzz::require(again == written || written.find("-0") != std::string::npos);
}

Result result_in(const std::string& text) {
    Result result = io::result_from_json(io::parse_json(text));
    const std::string written = to_json(result);
    const std::string again = to_json(io::result_from_json(io::parse_json(written)));
    require_same(written, again);
    return result;
}

void follow_plans(const Instance& instance, const model::Problem& problem, const Result& result) {
    const results::Ids ids(instance);
    for (const Plan& plan : result.plans) {
        const model::Plan routes = ids.routes_of(plan, problem);
        const auto breaches = model::audit(problem, routes);
        for (const auto& breach : breaches)
            results::violation_of(instance, problem, breach, results::driving_order(plan.routes));
        if (breaches.empty()) {
            const Plan named = results::describe(instance, problem, routes);
            fuzz::require(model::audit(problem, ids.routes_of(named, problem)).empty());
        }
        results::tightness_pct(instance, results::listed_design(instance, ids, plan));
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string rest(data, data + size);
    fuzz::accepting_refusal([&] { result_in(io::text_of(rest)); });
    return fuzz::accepting_refusal([&] {
        const Instance instance = io::instance_in(fuzz::next_part(rest));
        fuzz::review(instance);
        const std::string written = to_json(instance);
        require_same(written, to_json(io::instance_in(written)));
        const model::Problem problem = model::first_stage_problem(instance);
        follow_plans(instance, problem, result_in(io::text_of(rest)));
    });
}
