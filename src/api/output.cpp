#include "depotwise/output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/data_tables.hpp"
#include "api/listening.hpp"
#include "api/output_guards.hpp"
#include "api/table_options.hpp"
#include "api/what_if.hpp"
#include "io/files.hpp"
#include "io/suggest.hpp"
#include "io/tables/write_tables.hpp"
#include "model/validate.hpp"
#include "options/limits.hpp"
#include "report/geojson.hpp"
#include "report/page.hpp"
#include "report/result_text.hpp"
#include "report/shown_roads.hpp"
#include "results/fills.hpp"
#include "results/fleet_figures.hpp"
#include "results/named_plans.hpp"
#include "results/shown_plans.hpp"

namespace depotwise {
namespace api {
namespace {

void require_place(bool known, const std::string& id) {
    if (known) return;
    throw InputError(
        fmt::format("the instance has no \"{}\"; give the one that was solved", io::excerpt(id)));
}

/// `show(instance, result)`, with the proposed sites, once the instance has each place of the
/// plans.
auto shown_by(const auto& show, const Instance& listed, const Result& result, const auto&... more) {
    const WithProposedSites sited(listed, result.options.greenfield);
    model::validate(sited.instance());
    const results::Ids ids(sited.instance());
    const auto require_places = [&](const Plan& plan) {
        for (const auto& depot : plan.depots) require_place(ids.depot(depot.id) >= 0, depot.id);
        for (const auto& route : plan.routes) {
            require_place(ids.depot(route.depot) >= 0, route.depot);
            require_place(results::type_driving(sited.instance(), route) >= 0, route.vehicle_type);
            for (const auto& id : route.customers) require_place(ids.customer(id) >= 0, id);
        }
    };
    for (const Plan& plan : result.plans) require_places(plan);
    if (const auto& advice = result.recommendation) {
        require_places(results::as_plan(*advice));
        for (const auto* day : {&advice->typical_day, &advice->busy_day}) {
            if (*day) require_places(results::as_plan(*advice, **day));
        }
    }
    return show(sited.instance(), result, more...);
}

/// Empty without a server, or if nothing is drawn.
io::RoadShapes roads_to_draw(const Instance& instance, const Result& result, const Outputs& outputs,
                             const Listener& listener) {
    const auto options = road_options_of(outputs.roads, listener);
    if (options.url.empty() || (outputs.report.empty() && outputs.geojson.empty())) return {};
    if (!instance.geographic) throw InputError("`roads` needs an instance with lat and lon");
    std::vector<std::string> warnings;
    auto roads =
        io::fetch_shapes(shown_by(report::shown_paths, instance, result), options, warnings);
    for (const auto& text : warnings) warn(listener, text);
    return roads;
}

std::vector<io::Table> tables_of(const Instance& listed, const Result& result) {
    // Only timetables and fills need the sites and the roads.
    if (!results::has_fleet_rules(listed)) return io::result_tables(listed, result);
    const WithProposedSites sited(listed, result.options.greenfield);
    model::validate(sited.instance());
    return io::result_tables(sited.instance(), result);
}

void warn_unless_geographic(const Instance& instance, const Listener& listener) {
    if (instance.geographic) return;
    const auto placed = [](const auto& place) { return place.position.has_value(); };
    warn(listener,
         std::ranges::any_of(instance.depots, placed) ||
                 std::ranges::any_of(instance.customers, placed)
             ? "the GeoJSON holds x and y, not longitude and latitude; set the layer's coordinate "
               "system in the GIS"
             : "the instance has no coordinates, so the GeoJSON's features have no geometry");
}

std::vector<io::Table> tables_of(const Input& input) {
    model::validate(input.instance);
    options::validate_days(input.instance, input.history);
    auto tables = io::instance_tables(input.instance);
    if (!input.history.empty()) tables.push_back(io::orders_table(input.instance, input.history));
    return tables;
}

/// An earlier instance may have left a table that this one does not have.
void refuse_stale_tables(const std::vector<io::Table>& tables,
                         const std::filesystem::path& folder) {
    for (const std::string_view name : {"distances", "times", "vehicles"}) {
        if (std::ranges::count(tables, name, &io::Table::source) > 0) continue;
        const auto file = io::csv_file_in(folder, name);
        if (std::error_code ignored; !exists(file, ignored)) continue;
        throw InputError(fmt::format(
            "{} would be read as part of this instance; remove it, or choose another `csv_dir`",
            file.string()));
    }
}

/// Someone may have spent a day filling in the earlier one.
void require_new_file(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return;
    throw InputError(path.string() + ": it exists already; remove it, or choose another name");
}

}  // namespace
}  // namespace api

std::string to_text(const Instance& instance, const Result& result, Detail detail) {
    return report::result_text(
        api::WithProposedSites(instance, result.options.greenfield).instance(), result, detail);
}

std::string to_html(const Instance& instance, const Result& result) {
    return api::shown_by(report::page, instance, result, io::RoadShapes{});
}

std::string to_geojson(const Instance& instance, const Result& result) {
    return api::shown_by(report::geojson, instance, result, io::RoadShapes{});
}

std::vector<DataTable> to_tables(const Instance& instance, const Result& result) {
    std::vector<DataTable> tables;
    for (const auto& table : api::tables_of(instance, result))
        tables.push_back(api::columns_of(table));
    return tables;
}

void write(const Instance& instance, const Result& result, const Outputs& outputs,
           const Listener& listener) {
    api::refuse_csv_name(outputs.out);
    if (io::names_workbook(outputs.out)) {
        io::write_workbook(outputs.out, api::tables_of(instance, result));
    } else if (!outputs.out.empty()) {
        write(result, outputs.out);
    }
    if (!outputs.csv_dir.empty())
        io::write_csv_folder(outputs.csv_dir, api::tables_of(instance, result));
    const auto roads = api::roads_to_draw(instance, result, outputs, listener);
    if (!outputs.report.empty())
        io::write_file(outputs.report, api::shown_by(report::page, instance, result, roads));
    if (!outputs.geojson.empty()) {
        api::warn_unless_geographic(instance, listener);
        io::write_file(outputs.geojson, api::shown_by(report::geojson, instance, result, roads));
    }
}

void convert(const Input& input, const std::filesystem::path& out,
             const std::filesystem::path& csv_dir) {
    api::refuse_csv_name(out);
    if (!csv_dir.empty()) {
        const auto tables = api::tables_of(input);
        api::refuse_stale_tables(tables, csv_dir);
        io::write_csv_folder(csv_dir, tables);
    }
    if (io::names_workbook(out)) {
        io::write_workbook(out, api::tables_of(input));
    } else if (!out.empty()) {
        write(input.instance, out);
    }
}

void write_template(const std::filesystem::path& out, const std::filesystem::path& csv_dir) {
    const auto tables = io::template_tables();
    if (!out.empty() || csv_dir.empty()) {
        if (!io::names_workbook(out)) {
            throw InputError(out.string() + ": give a name that ends in .xlsx, or `csv_dir` DIR");
        }
        api::require_new_file(out);
        io::write_workbook(out, tables);
    }
    if (csv_dir.empty()) return;
    for (const auto& table : tables)
        api::require_new_file(io::csv_file_in(csv_dir, table.source()));
    io::write_csv_folder(csv_dir, tables);
}

}  // namespace depotwise
