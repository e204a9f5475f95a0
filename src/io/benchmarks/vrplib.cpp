#include "io/benchmarks/vrplib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/benchmarks/vrplib_file.hpp"
#include "io/benchmarks/vrplib_numbering.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

constexpr std::string_view vrplib_keywords =
    "NAME TYPE DIMENSION CAPACITY VEHICLES DISTANCE VEHICLES_MAX_DURATION VEHICLES_FIXED_COST "
    "SERVICE_TIME EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE "
    "EDGE_WEIGHT_UNIT_OF_MEASUREMENT VEHICLES_MAX_DISTANCE "
    "NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEMAND_SECTION "
    "SERVICE_TIME_SECTION DEPOT_SECTION VEHICLES_DEPOT_SECTION";

/// A part of a keyword or a TYPE, and what it stands for.
constexpr std::array<std::pair<std::string_view, std::string_view>, 20> unmodelled{
    {{"MAX_DISTANCE", "a limit on distance for each vehicle"},
     {"DISTANCE_COST", "a cost of distance for each vehicle"},
     {"ALLOWED_CLIENTS", "customers that only some vehicles may serve"},
     {"OVERTIME", "overtime"},
     {"HUB", "distances by way of hubs"},
     {"TIME_WINDOW", "time windows"},
     {"TW", "time windows"},
     {"RELEASE_TIME", "release times"},
     {"BACKHAUL", "backhauls"},
     {"VRPB", "backhauls"},
     {"PICKUP", "pickups"},
     {"PD", "pickups"},
     {"PRIZE", "prizes"},
     {"RELOAD", "reloading"},
     {"GROUP", "groups of customers"},
     {"CAPACITY_SECTION", "a mixed fleet"},
     {"VEHICLES_", "a mixed fleet"},
     {"HF", "a mixed fleet"},
     {"OVRP", "open routes"},
     {"SDVRP", "split deliveries"}}};

[[noreturn]] void refuse_feature(const VrplibFile::Entry& entry, std::string_view word) {
    for (const auto& [part, feature] : unmodelled) {
        if (word.find(part) == std::string_view::npos) continue;
        entry.refuse(fmt::format("asks for {}, which Depotwise does not model", feature));
    }
    entry.refuse(entry.keyword == "TYPE"
                     ? fmt::format("is {}, which Depotwise does not model; it reads CVRP, ACVRP, "
                                   "DCVRP and MDVRP",
                                   shown(word))
                     : "is not a keyword that Depotwise models; check its spelling, or remove it");
}

void refuse_unmodelled(const VrplibFile& file) {
    for (const auto& entry : file.entries()) {
        if (!rank_among(entry.keyword, vrplib_keywords)) refuse_feature(entry, entry.keyword);
    }
    const auto type = file.word("TYPE");
    if (!type.empty() && !rank_among(type, "CVRP ACVRP DCVRP VRP MDVRP MDCVRP")) {
        refuse_feature(file.require("TYPE"), type);
    }
}

std::size_t count_of(const VrplibFile& file, std::string_view keyword) {
    const auto& entry = file.require(keyword);
    return numbered(file.number(keyword).value_or(0), limits::places, entry) + 1;
}

const VrplibFile::Entry* points_section(const VrplibFile& file) {
    const auto* drawn = file.find("NODE_COORD_SECTION");
    return drawn != nullptr ? drawn : file.find("DISPLAY_DATA_SECTION");
}

Numbering nodes_of(const VrplibFile& file) {
    const auto count = count_of(file, "DIMENSION");
    if (const auto* points = points_section(file)) return {count, *points, 2};
    return {count, file.require("DEMAND_SECTION"), 1};
}

/// The nodes' names where each has its own, and else nothing.
std::vector<std::string> names_of_nodes(const VrplibFile& file, const Numbering& nodes) {
    const auto* points = points_section(file);
    if (points == nullptr || points->labels.size() != nodes.count()) return {};
    std::vector<std::string> names(nodes.count());
    std::unordered_set<std::string_view> seen;
    for (std::size_t line = 0; line < nodes.count(); ++line) {
        const auto& label = points->labels[line];
        if (label.empty() || !seen.insert(label).second) return {};
        names[nodes.index_of(points->numbers[3 * line], *points)] = label;
    }
    return names;
}

std::vector<bool> depot_nodes(const VrplibFile& file, const Numbering& nodes) {
    std::vector<bool> depots(nodes.count());
    const auto& section = file.require("DEPOT_SECTION");
    for (const double number : section.numbers) {
        if (number != -1) depots[nodes.index_of(number, section)] = true;
    }
    return depots;
}

/// Nodes in the file's order. Columns of a lower triangle are rows of the upper one.
std::vector<double> explicit_weights(const VrplibFile& file, std::size_t nodes) {
    const auto format = file.word("EDGE_WEIGHT_FORMAT");
    const bool full = format == "FULL_MATRIX";
    const bool lower =
        rank_among(format, "LOWER_ROW LOWER_DIAG_ROW UPPER_COL UPPER_DIAG_COL").has_value();
    if (!full && !lower &&
        !rank_among(format, "UPPER_ROW UPPER_DIAG_ROW LOWER_COL LOWER_DIAG_COL")) {
        file.require("EDGE_WEIGHT_FORMAT")
            .refuse("is not known; give one such as FULL_MATRIX or LOWER_ROW");
    }
    const std::size_t diagonal = format.find("DIAG") != std::string::npos ? 1 : 0;
    const auto& section = file.require("EDGE_WEIGHT_SECTION");
    const std::size_t needed = full ? nodes * nodes : nodes * (nodes - 1) / 2 + diagonal * nodes;
    if (section.numbers.size() != needed) {
        section.refuse(fmt::format("has {} numbers; {} with {} nodes needs {}",
                                   section.numbers.size(), format, nodes, needed));
    }
    if (full) return section.numbers;
    std::vector<double> weights(nodes * nodes);
    auto next = section.numbers.begin();
    for (std::size_t from = 0; from < nodes; ++from) {
        const std::size_t end = lower ? from + diagonal : nodes;
        for (std::size_t to = lower ? 0 : from + 1 - diagonal; to < end; ++to) {
            weights[from * nodes + to] = weights[to * nodes + from] = *next++;
        }
    }
    return weights;
}

/// `order` holds the node of each place.
Travel vrplib_travel(const VrplibFile& file, const std::vector<std::size_t>& order) {
    const auto& entry = file.require("EDGE_WEIGHT_TYPE");
    const auto type = file.word("EDGE_WEIGHT_TYPE");
    if (type != "EXPLICIT") {
        // In the order of Rounding's values.
        const auto rounding = rank_among(type, "EXACT_2D CEIL_2D FLOOR_2D EUC_2D");
        if (!rounding) {
            entry.refuse(fmt::format("is {}; give EUC_2D, CEIL_2D, FLOOR_2D, EXACT_2D or EXPLICIT",
                                     shown(type)));
        }
        file.require("NODE_COORD_SECTION");
        return {.rounding = static_cast<Rounding>(*rounding)};
    }
    if (order.size() > limits::matrix_places) {
        entry.refuse(fmt::format("is EXPLICIT, whose limit is {} nodes", limits::matrix_places));
    }
    const auto weights = explicit_weights(file, order.size());
    Travel travel;
    travel.matrix.reserve(weights.size());
    for (const auto from : order) {
        for (const auto to : order) {
            travel.matrix.push_back(from == to ? 0 : weights[from * order.size() + to]);
        }
    }
    return travel;
}

void limit_fleets(const VrplibFile& file, const Numbering& nodes,
                  const std::vector<std::size_t>& order, Instance& instance) {
    const auto* homes = file.find("VEHICLES_DEPOT_SECTION");
    if (homes == nullptr && file.find("VEHICLES") == nullptr) return;
    const auto vehicles = count_of(file, "VEHICLES");
    if (homes != nullptr) {
        std::vector<int> based_at(order.size());
        for (const double node : Numbering(vehicles).values_in(homes, 1)) {
            ++based_at[nodes.index_of(node, *homes)];
        }
        for (std::size_t depot = 0; depot < instance.depots.size(); ++depot) {
            instance.depots[depot].max_vehicles = std::exchange(based_at[order[depot]], 0);
        }
        if (std::ranges::max(based_at) > 0) homes->refuse("names a node that is not a depot");
    } else if (instance.depots.size() == 1) {
        instance.depots.front().max_vehicles = static_cast<int>(vehicles);
    } else if (vehicles < instance.customers.size()) {
        file.require("VEHICLES")
            .refuse(
                "limits a fleet that depots share, which Depotwise does not model; remove it, or "
                "give each vehicle's depot in a VEHICLES_DEPOT_SECTION");
    }
}

/// Returns the node of each place, depots first.
std::vector<std::size_t> add_nodes(const VrplibFile& file, const Numbering& nodes,
                                   Instance& instance) {
    const auto points = nodes.values_in(points_section(file), 2);
    const auto demands = nodes.values_in(&file.require("DEMAND_SECTION"), 1);
    const auto* own_times = file.find("SERVICE_TIME_SECTION");
    auto service_times = nodes.values_in(own_times, 1);
    service_times.resize(nodes.count(), file.number("SERVICE_TIME").value_or(0));
    const auto names = names_of_nodes(file, nodes);
    const auto id_of = [&](std::size_t node, char letter, std::size_t before) {
        return names.empty() ? fmt::format("{}{}", letter, before + 1) : names[node];
    };
    const auto is_depot = depot_nodes(file, nodes);

    std::vector<std::size_t> order;
    for (std::size_t node = 0; node < nodes.count(); ++node) {
        order.push_back(node);
        std::optional<Position> position;
        if (!points.empty()) position = {points[2 * node], points[2 * node + 1]};
        if (is_depot[node]) {
            if (own_times != nullptr && service_times[node] > 0 && instance.vehicle.max_duration) {
                own_times->refuse(
                    "asks for loading time at a depot, which Depotwise does not model");
            }
            instance.depots.push_back({.id = id_of(node, 'D', instance.depots.size()),
                                       .position = position,
                                       .open = true});
        } else {
            instance.customers.push_back({.id = id_of(node, 'C', instance.customers.size()),
                                          .position = position,
                                          .demand = demands[node],
                                          .service_time = service_times[node]});
        }
    }
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t node) { return is_depot[node]; });
    return order;
}

void limit_distance(const VrplibFile& file, Vehicle& vehicle) {
    const double limit = file.number("VEHICLES_MAX_DISTANCE").value_or(0);
    if (limit != 0) vehicle.max_distance = limit;
}

}  // namespace

bool is_vrplib(std::string_view text) {
    const auto start = folded(trimmed(text).substr(0, 40));
    const auto colon = start.find(':');
    return colon != std::string::npos &&
           rank_among(trimmed(std::string_view(start).substr(0, colon)),
                      "name comment type dimension capacity vehicles edge_weight_type");
}

Instance instance_from_vrplib(std::string_view text) {
    const VrplibFile file(text);
    refuse_unmodelled(file);
    Instance instance;
    if (const auto* name = file.find("NAME")) instance.name = name->text;
    file.require("CAPACITY");
    instance.vehicle.capacity = file.number("CAPACITY").value_or(0);
    instance.vehicle.cost = file.number("VEHICLES_FIXED_COST").value_or(0);
    for (const auto* keyword : {"DISTANCE", "VEHICLES_MAX_DURATION"}) {
        const double limit = file.number(keyword).value_or(0);
        if (limit == 0) continue;
        instance.vehicle.max_duration =
            std::min(limit, instance.vehicle.max_duration.value_or(limit));
    }
    const auto nodes = nodes_of(file);
    const auto order = add_nodes(file, nodes, instance);
    instance.travel = vrplib_travel(file, order);
    limit_fleets(file, nodes, order, instance);
    limit_distance(file, instance.vehicle);
    // The weights stay as they are, since published costs are in their unit.
    if (const auto* unit = file.find("EDGE_WEIGHT_UNIT_OF_MEASUREMENT")) {
        const auto known = parse_unit(unit->text);
        if (known && known->is(Dimension::distance)) instance.units.distance = known->name();
    }
    return instance;
}

}  // namespace depotwise::io
