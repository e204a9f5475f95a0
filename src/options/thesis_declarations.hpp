#pragma once

#include "depotwise/thesis.hpp"
#include "options/declarations.hpp"

// The options of depotwise/thesis.hpp, declared as in declarations.hpp.
namespace depotwise::options {

// A study keeps every record in memory and in one file.
inline constexpr Option study_instances_option{
    "instances",
    "N",
    "Instances of each table; Table 8 has 15, and Tables 12 and 14 have 12.",
    {1, 100'000}};
inline constexpr Option study_scenarios_option{
    "scenarios", "N", "Days for each instance.", {0, 100'000}};

void each_generate_option(base::Is<GenerateOptions> auto& options, auto&& visit) {
    visit({"size", "N", "Customers.", {0, 1'000'000}}, options.size);
    visit({"sites", "M", "Candidate depots; their capacities grow with N / M.", {1, 100'000}},
          options.sites);
    visit({"seed", "S", "Seeds the draw."}, options.seed);
    constexpr double largest_demand = 30;
    visit({"vehicle_capacity", "Q", "A vehicle costs twice its capacity.", {largest_demand}},
          options.vehicle_capacity);
    visit({"deviation", "SHARE",
           "Each deviation as a share of demand. Default: 0.5, or 0 with `probability`."},
          options.deviation);
    visit({"probability",
           "P",
           "Makes the customer set uncertain: each customer is expected, and orders on a day, with "
           "this chance.",
           {0, 1}},
          options.probability);
}

void each_export_option(base::Is<ExportOptions> auto& options, auto&& visit) {
    visit({"model", "NAME",
           "nominal: the least cost at nominal demand. strict: the least cost in the worst case. "
           "light: the least slack within `budget`."},
          options.model);
    visit({"budget", "B", "The most that a plan of the light model may cost. Default: no limit."},
          options.budget);
    visit({"slack", "MEASURE", "What the light model minimises: flow or shortfall."},
          options.slack);
    visit(inequalities_option, options.inequalities);
}

void each_experiment_option(base::Is<StudyOptions> auto& options, auto&& visit) {
    visit({"table",
           "LIST",
           "The thesis' tables to run, from 3 to 10, such as 5 or 5,6,7; or `all` of those, with "
           "Table 8 if `prins` is given. Tables 11 to 14 compare rho, gamma and the service level.",
           {3, 14},
           "give tables from 3 to 14 (`compare` gives Table 1), such as 5 or 5,6,7"},
          options.table);
    visit(study_instances_option, options.instances);
    visit({"range",
           "A:B",
           "Runs only the instances from A up to but not including B, from 0.",
           {},
           "give two whole numbers, the lower first, such as 0:50"},
          options.range);
    visit(study_scenarios_option, options.scenarios);
    visit({"seed", "N", "Seeds the instances and the days."}, options.seed);
    visit(slack_option, options.slack);
    visit({"method", "NAME", "As for `solve`; mip is the thesis' own, and takes hours."},
          options.method);
    visit(inequalities_option, options.inequalities);
    visit({"iterations", "N", "A limit on the work for one instance.", {1}}, options.iterations);
    visit({"solve_limit", "SECONDS",
           "The most time for one instance. In Table 8 it is for one MIP (default: 10; the thesis: "
           "3600), and 0 skips the MIPs."},
          options.solve_limit);
    visit({"prins", "FOLDER",
           "Where coord20-5-1.dat and the other Prins files are, for Tables 8, 12 and 14."},
          options.prins);
}

void each_limit_option(base::Is<StudyOptions> auto& options, auto&& visit) {
    visit({"time_limit", "SECONDS", "Stops after this long, with the instances that are done.",
           above_zero},
          options.time_limit);
    visit(threads_option, options.threads);
}

void each_file_option(base::Is<StudyOptions> auto& options, auto&& visit) {
    visit({"out", "FILE",
           "Saves the study as JSON while it runs, and goes on from what the file holds."},
          options.out);
    visit(
        {"merge", "FILE", "Joins files that `out` wrote, and runs nothing. Give it once for each."},
        options.merge);
    visit({"figures", "FOLDER",
           "Writes Figures 4 to 6, and one for each of Tables 11 to 14, there as SVG. Without "
           "`table` it runs Tables 3 to 7."},
          options.figures);
}

}  // namespace depotwise::options
