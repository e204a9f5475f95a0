#include "io/benchmarks/vrplib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/benchmarks/leg_rounding.hpp"
#include "io/benchmarks/vrplib_file.hpp"
#include "io/benchmarks/vrplib_fleet.hpp"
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
    "SERVICE_TIME_SECTION DEPOT_SECTION VEHICLES_DEPOT_SECTION TIME_WINDOW_SECTION RELEASE_TIME "
    "RELEASE_TIME_SECTION PRIZE_SECTION CAPACITY_SECTION VEHICLES_FIXED_COST_SECTION "
    "VEHICLES_UNIT_DISTANCE_COST VEHICLES_UNIT_DISTANCE_COST_SECTION VEHICLES_MAX_DURATION_SECTION "
    "VEHICLES_MAX_DISTANCE_SECTION VEHICLES_ALLOWED_CLIENTS_SECTION VEHICLES_RELOAD_DEPOT_SECTION "
    "VEHICLES_MAX_RELOADS VEHICLES_MAX_RELOADS_SECTION";

constexpr std::string_view vrplib_types =
    "CVRP ACVRP DCVRP VRP MDVRP MDCVRP VRPTW CVRPTW MDVRPTW SDVRP SDVRPTW HVRP HFVRP HFVRPTW MTVRP "
    "MTVRPTW MTVRPTWR PCVRP PCVRPTW";

/// A part of a keyword or a TYPE, and what it stands for.
using WordPart = std::pair<std::string_view, std::string_view>;

constexpr std::array<WordPart, 11> unmodelled{{{"OVERTIME", "overtime"},
                                               {"HUB", "distances by way of hubs"},
                                               {"BACKHAUL", "backhauls"},
                                               {"LINEHAUL", "backhauls"},
                                               {"VRPB", "backhauls"},
                                               {"PICKUP", "pickups"},
                                               {"PD", "pickups"},
                                               {"GROUP", "groups of customers"},
                                               {"GVRP", "groups of customers"},
                                               {"OVRP", "open routes"},
                                               {"SDVRP", "split deliveries"}}};

/// The sections without which a TYPE would lose its rule.
constexpr std::array<WordPart, 4> sections_of_types{{{"TW", "TIME_WINDOW_SECTION"},
                                                     {"MTVRP", "VEHICLES_RELOAD_DEPOT_SECTION"},
                                                     {"PCVRP", "PRIZE_SECTION"},
                                                     {"TWR", "RELEASE_TIME"}}};

[[noreturn]] void refuse_feature(const VrplibFile::Entry& entry, std::string_view word) {
    for (const auto& [part, feature] : unmodelled) {
        if (word.find(part) == std::string_view::npos) continue;
        entry.refuse(fmt::format("asks for {}, which Depotwise does not model", feature));
    }
    entry.refuse(entry.keyword == "TYPE"
                     ? fmt::format("is {}, which Depotwise does not model; it reads {}",
                                   shown(word), vrplib_types)
                     : "is not a keyword that Depotwise models; check its spelling, or remove it");
}

void refuse_unmodelled(const VrplibFile& file) {
    for (const auto& entry : file.entries()) {
        if (!rank_among(entry.keyword, vrplib_keywords)) refuse_feature(entry, entry.keyword);
    }
    const auto type = file.word("TYPE");
    if (type.empty()) return;
    // SD stands for site-dependent in some sets, and for split deliveries in others.
    const bool splits =
        type.starts_with("SD") && file.find("VEHICLES_ALLOWED_CLIENTS_SECTION") == nullptr;
    if (splits || !rank_among(type, vrplib_types)) refuse_feature(file.require("TYPE"), type);
    for (const auto& [part, keyword] : sections_of_types) {
        if (type.find(part) == std::string::npos) continue;
        if (file.find(fmt::format("{}_SECTION", keyword)) == nullptr) file.require(keyword);
    }
}

/// The values on each line of DEMAND_SECTION.
std::size_t loads_in(const VrplibFile& file, std::size_t nodes) {
    const auto& section = file.require("DEMAND_SECTION");
    const std::size_t width = section.numbers.size() / nodes;
    if (width <= 2 || section.line_starts.size() != nodes) return 1;
    for (std::size_t line = 0; line < nodes; ++line) {
        if (section.line_starts[line] != line * width)
            section.refuse("has lines of different lengths; give each node a demand for each load");
    }
    return width - 1;
}

const VrplibFile::Entry* points_section(const VrplibFile& file) {
    const auto* drawn = file.find("NODE_COORD_SECTION");
    return drawn != nullptr ? drawn : file.find("DISPLAY_DATA_SECTION");
}

Numbering nodes_of(const VrplibFile& file) {
    const auto count = count_of(file, "DIMENSION");
    if (const auto* points = points_section(file)) return {count, *points, 2};
    return {count, file.require("DEMAND_SECTION"), loads_in(file, count)};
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

/// Without a section that lists them, the first node is the depot.
std::vector<bool> depot_nodes(const VrplibFile& file, const Numbering& nodes,
                              bool first_orders_nothing) {
    std::vector<bool> depots(nodes.count());
    if (file.find("DEPOT_SECTION") == nullptr && file.is_whole() && first_orders_nothing) {
        depots.front() = true;
        return depots;
    }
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

/// A figure that the file gives in a section, or once for all customers.
std::vector<double> for_each_node(const VrplibFile& file, const Numbering& nodes,
                                  const std::string& keyword, const std::vector<bool>& is_depot) {
    const double for_all = file.number(keyword).value_or(0);
    auto values = nodes.values_in(file.find(keyword + "_SECTION"), 1);
    while (values.size() < nodes.count()) values.push_back(is_depot[values.size()] ? 0 : for_all);
    return values;
}

/// A prize of zero marks a customer that must be served.
std::optional<double> penalty_for(const VrplibFile& file, const Customer& customer, double prize) {
    if (prize == 0) return std::nullopt;
    if (customer.demand > 0) return prize / customer.demand;
    file.require("PRIZE_SECTION")
        .refuse(fmt::format("gives a prize to customer \"{}\", which has no demand; Depotwise "
                            "counts a penalty for each unit, so give it one",
                            customer.id));
}

/// Returns the node of each place, depots first.
std::vector<std::size_t> add_nodes(const VrplibFile& file, const Numbering& nodes,
                                   Instance& instance) {
    const auto points = nodes.values_in(points_section(file), 2);
    const std::size_t loads = loads_in(file, nodes.count());
    const auto demands = nodes.values_in(&file.require("DEMAND_SECTION"), loads);
    const auto demands_of = [&](std::size_t node) {
        return std::span(demands).subspan(node * loads, loads);
    };
    const auto is_depot = depot_nodes(file, nodes, std::ranges::max(demands_of(0)) == 0);
    const auto service_times = for_each_node(file, nodes, "SERVICE_TIME", is_depot);
    const auto release_times = for_each_node(file, nodes, "RELEASE_TIME", is_depot);
    const auto prizes = for_each_node(file, nodes, "PRIZE", is_depot);
    const auto windows = nodes.values_in(file.find("TIME_WINDOW_SECTION"), 2);
    const auto names = names_of_nodes(file, nodes);
    const auto id_of = [&](std::size_t node, char letter, std::size_t before) {
        return names.empty() ? fmt::format("{}{}", letter, before + 1) : names[node];
    };

    for (std::size_t load = 1; loads > 1 && load <= loads; ++load)
        instance.loads.push_back(fmt::format("load {}", load));
    std::vector<std::size_t> order;
    for (std::size_t node = 0; node < nodes.count(); ++node) {
        order.push_back(node);
        std::optional<Position> position;
        if (!points.empty()) position = {points[2 * node], points[2 * node + 1]};
        const Window window =
            windows.empty() ? Window{} : Window{windows[2 * node], windows[2 * node + 1]};
        if (is_depot[node]) {
            if (release_times[node] != 0)
                file.require("RELEASE_TIME_SECTION")
                    .refuse("gives a depot a release time; give it 0, and a window");
            instance.depots.push_back({.id = id_of(node, 'D', instance.depots.size()),
                                       .position = position,
                                       .open = true,
                                       .window = window,
                                       .loading_time = service_times[node]});
            continue;
        }
        const auto ordered = demands_of(node);
        Customer customer{.id = id_of(node, 'C', instance.customers.size()),
                          .position = position,
                          .demand = ordered.front(),
                          .service_time = service_times[node],
                          .other_demands = {ordered.begin() + 1, ordered.end()},
                          .window = window,
                          .release_time = release_times[node]};
        customer.penalty = penalty_for(file, customer, prizes[node]);
        instance.customers.push_back(std::move(customer));
    }
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t node) { return is_depot[node]; });
    return order;
}

/// Where no time is limited, loading changes nothing, and would only bar the exact methods.
void drop_idle_loading_times(const VrplibFile& file, Instance& instance) {
    const auto is_timed = [](const Vehicle& type) { return type.max_duration.has_value(); };
    if (file.find("TIME_WINDOW_SECTION") != nullptr ||
        std::ranges::any_of(model::types_of(instance), is_timed))
        return;
    for (Depot& depot : instance.depots) depot.loading_time = 0;
}

/// EUC_2D means whole numbers in TSPLIB. The sets with windows or a mixed fleet write it too, but
/// publish their costs under conventions of their own.
void round_as_published(const VrplibFile& file, Instance& instance) {
    if (file.word("EDGE_WEIGHT_TYPE") != "EUC_2D") return;
    const auto type = file.word("TYPE");
    if (file.find("TIME_WINDOW_SECTION") == nullptr) {
        if (type.starts_with("H")) instance.travel.rounding = Rounding::none;
    } else if (type.starts_with("MD") || type.starts_with("SD") ||
               has_decimal_coordinates(instance)) {
        constexpr double thousandths = 1000;
        round_legs(instance, thousandths, Rounding::nearest);
    } else {
        round_down_to_tenths(instance);
    }
}

}  // namespace

bool has_decimal_coordinates(const Instance& instance) {
    return std::ranges::any_of(instance.customers, [](const Customer& customer) {
        const auto [x, y] = customer.position.value_or(Position{});
        return x != std::floor(x) || y != std::floor(y);
    });
}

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
    const auto nodes = nodes_of(file);
    const auto order = add_nodes(file, nodes, instance);
    instance.travel = vrplib_travel(file, order);
    add_vrplib_fleet(file, nodes, order, instance);
    drop_idle_loading_times(file, instance);
    round_as_published(file, instance);
    // The weights stay as they are, since published costs are in their unit.
    if (const auto* unit = file.find("EDGE_WEIGHT_UNIT_OF_MEASUREMENT")) {
        const auto known = parse_unit(unit->text);
        if (known && known->is(Dimension::distance)) instance.units.distance = known->name();
    }
    return instance;
}

}  // namespace depotwise::io
