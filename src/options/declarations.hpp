#pragma once

#include "base/is.hpp"
#include "depotwise/options.hpp"
#include "options/option.hpp"

// The members of Options, each declared once and in groups, as a task takes only some. The flags,
// their help, Python's keywords and the checks of ranges all come from `visit(option, member)`.
namespace depotwise::options {

inline constexpr Option service_level_option{
    "service_level",
    "P",
    "Recommends the cheapest design that serves every order on P% of days, such as 95, and "
    "confirms it on other days.",
    {.low = 1, .high = 100, .excludes_low = true},
    "give a percentage of days above 1 and up to 100, such as 95"};
inline constexpr Option threads_option{"threads", "N", "0 means all cores.", {0, 1024}};
inline constexpr Option slack_option{
    "slack", "MEASURE",
    "shortfall: the demand that the routes could not deliver in the worst case. flow: the overload "
    "in the thesis' flow model. Default: shortfall, or flow with `method` mip."};
inline constexpr Option inequalities_option{
    "inequalities", "SET",
    "The valid inequalities of the flow model: none, known, all, or printed, which may cut off an "
    "optimum."};

void each_recommendation_option(base::Is<Options> auto& options, auto&& visit) {
    visit(service_level_option, options.service_level);
    visit({"open", "SITES", "Sites that must be open, such as D1,D4."}, options.open);
    visit({"closed", "SITES", "Sites that must stay closed."}, options.closed);
}

void each_plan_option(base::Is<Options> auto& options, auto&& visit) {
    visit({"rho",
           "LIST",
           "The budgets, from 0 (the cheapest plan) to 1 (the safest), such as 0,0.5,1; or `all` "
           "for every plan of the frontier.",
           {0, 1},
           "give numbers from 0 to 1, such as 0,0.5,1"},
          options.rho);
    visit(slack_option, options.slack);
    visit({"method", "NAME", "auto (always a good choice), subsets, search, branch-price or mip."},
          options.method);
    visit(inequalities_option, options.inequalities);
}

void each_day_option(base::Is<Options> auto& options, auto&& visit) {
    visit({"scenarios",
           "N",
           "Tests each design on N sampled days; 0 skips the test.",
           {0, 1'000'000}},
          options.scenarios);
    visit(
        {"correlation", "R", "How far a sampled day's demands move together, from 0 to 1.", {0, 1}},
        options.correlation);
}

void each_limit_option(base::Is<Options> auto& options, auto&& visit) {
    visit({"time_limit", "SECONDS",
           "Wall time for the whole command. With neither limit, a default applies that grows with "
           "the instance.",
           above_zero, "give a number of seconds above 0"},
          options.time_limit);
    visit({"iterations",
           "N",
           "A limit on the search's work, which makes a run repeatable for a seed and a thread "
           "count.",
           {1}},
          options.iterations);
    visit({"seed", "N", "Seeds the search and the days."}, options.seed);
    visit(threads_option, options.threads);
}

}  // namespace depotwise::options
