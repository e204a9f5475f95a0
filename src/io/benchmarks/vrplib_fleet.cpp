#include "io/benchmarks/vrplib_fleet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/fleet.hpp"
#include "model/vehicle.hpp"

namespace depotwise::io {
namespace {

/// The vehicles of a file that differ in nothing but their depot.
struct VehicleGroup {
    Vehicle type;
    /// Sorted. Empty where the file lists none.
    std::vector<std::size_t> allowed_customers;
    int size = 0;
    std::vector<int> at_depot;
};

/// A figure that the file gives once for all vehicles, or in a section with a line for each.
class VehicleFigure {
public:
    VehicleFigure(const VrplibFile& file, const std::string& keyword, std::size_t vehicles)
        : for_all_(file.number(keyword)) {
        const auto* section = file.find(keyword + "_SECTION");
        if (section == nullptr) return;
        if (for_all_) section->refuse(fmt::format("is given beside {}; remove one", keyword));
        for_each_ = Numbering(vehicles).values_in(section, 1);
        if (std::ranges::min(for_each_) < 0)
            section->refuse("has a negative number; give 0 or more");
    }

    std::optional<double> of(std::size_t vehicle) const {
        return for_each_.empty() ? for_all_ : for_each_[vehicle];
    }
    /// For all vehicles, zero is the format's way to say that there is none.
    std::optional<double> limit_of(std::size_t vehicle) const {
        return for_all_ == 0 ? std::nullopt : of(vehicle);
    }

private:
    std::optional<double> for_all_;
    std::vector<double> for_each_;
};

class FleetReader {
public:
    FleetReader(const VrplibFile& file, const Numbering& nodes,
                const std::vector<std::size_t>& order, Instance& instance)
        : file_(file), nodes_(nodes), instance_(instance), place_of_node_(order.size()) {
        for (std::size_t place = 0; place < order.size(); ++place)
            place_of_node_[order[place]] = place;
    }

    void read() {
        const bool lists_each = std::ranges::any_of(file_.entries(), [](const auto& entry) {
            return entry.keyword == "CAPACITY_SECTION" ||
                   (entry.keyword.starts_with("VEHICLES_") && entry.keyword.ends_with("_SECTION"));
        });
        const bool limited = lists_each || file_.find("VEHICLES") != nullptr;
        const std::size_t vehicles = limited ? count_of(file_, "VEHICLES") : 1;
        group_vehicles(lists_each ? vehicles : 1);
        if (!lists_each) groups_.front().size = static_cast<int>(vehicles);
        if (limited) groups_.size() == 1 ? limit_only_type() : limit_types();
        if (groups_.size() == 1) {
            instance_.vehicle = groups_.front().type;
        } else {
            for (const VehicleGroup& group : groups_) {
                instance_.vehicles.push_back(group.type);
                instance_.vehicles.back().id = fmt::format("V{}", instance_.vehicles.size());
            }
        }
        if (allowed_ != nullptr) restrict_customers();
    }

private:
    std::size_t depot_at(double node, const VrplibFile::Entry& section) const {
        const std::size_t place = place_of_node_[nodes_.index_of(node, section)];
        if (place >= instance_.depots.size()) section.refuse("names a node that is not a depot");
        return place;
    }

    /// A row for each vehicle, and in it a value for each load.
    std::vector<double> capacities(std::size_t vehicles) const {
        const std::size_t loads = model::load_count(instance_);
        const auto* section = file_.find("CAPACITY_SECTION");
        if (section != nullptr) {
            if (file_.find("CAPACITY") != nullptr)
                section->refuse("is given beside CAPACITY; remove one");
            return Numbering(vehicles).values_in(section, loads);
        }
        const auto& for_all = file_.require("CAPACITY");
        if (loads > 1) {
            for_all.refuse(
                fmt::format("is for one load, but DEMAND_SECTION has {0}; give a "
                            "CAPACITY_SECTION with {0} for each vehicle",
                            loads));
        }
        std::vector<double> same(vehicles, file_.number("CAPACITY").value_or(0));
        return same;
    }

    /// With no limit on reloads, a trip for each customer is as many as can be needed.
    int trips_of(std::span<const double> reload_nodes, std::optional<std::size_t> home,
                 std::optional<double> most_reloads) const {
        if (reload_nodes.empty() || most_reloads == 0) return 1;
        for (const double node : reload_nodes) {
            if (depot_at(node, *reloads_) == home) continue;
            reloads_->refuse(
                "asks for reloading at another depot than a vehicle's own, which "
                "Depotwise does not model; give each vehicle one depot, here and in "
                "VEHICLES_DEPOT_SECTION");
        }
        const double customers = std::max(1.0, static_cast<double>(instance_.customers.size()));
        return static_cast<int>(
            std::min(customers, std::floor(most_reloads.value_or(customers)) + 1));
    }

    std::vector<std::size_t> customers_at(std::span<const double> listed_nodes) const {
        std::vector<std::size_t> customers;
        for (const double node : listed_nodes) {
            const std::size_t place = place_of_node_[nodes_.index_of(node, *allowed_)];
            if (place >= instance_.depots.size())
                customers.push_back(place - instance_.depots.size());
        }
        std::ranges::sort(customers);
        customers.erase(std::unique(customers.begin(), customers.end()), customers.end());
        return customers;
    }

    void group_vehicles(std::size_t vehicles) {
        const Numbering numbers(vehicles);
        const std::vector<double> homes = numbers.values_in(homes_, 1);
        const auto reload_nodes = numbers.lists_in(reloads_);
        const auto allowed_nodes = numbers.lists_in(allowed_);
        const VehicleFigure cost(file_, "VEHICLES_FIXED_COST", vehicles);
        const VehicleFigure distance_cost(file_, "VEHICLES_UNIT_DISTANCE_COST", vehicles);
        const VehicleFigure duration(file_, "VEHICLES_MAX_DURATION", vehicles);
        const VehicleFigure distance(file_, "VEHICLES_MAX_DISTANCE", vehicles);
        const VehicleFigure reloads(file_, "VEHICLES_MAX_RELOADS", vehicles);
        const double longest_route = file_.number("DISTANCE").value_or(0);
        const std::vector<double> all_capacities = capacities(vehicles);
        auto capacity = all_capacities.begin();
        for (std::size_t vehicle = 0; vehicle < vehicles; ++vehicle) {
            std::optional<std::size_t> home;
            if (instance_.depots.size() == 1) home = 0;
            if (homes_ != nullptr) home = depot_at(homes[vehicle], *homes_);
            Vehicle type{.capacity = *capacity,
                         .cost = cost.of(vehicle).value_or(0),
                         .max_duration = duration.limit_of(vehicle),
                         .max_distance = distance.limit_of(vehicle)};
            type.other_capacities.assign(capacity + 1, capacity + model::load_count(instance_));
            capacity += model::load_count(instance_);
            if (longest_route > 0)
                type.max_duration =
                    std::min(longest_route, type.max_duration.value_or(longest_route));
            if (distance_cost.of(vehicle) != 1) type.cost_per_distance = distance_cost.of(vehicle);
            if (reloads_ != nullptr)
                type.max_trips = trips_of(reload_nodes[vehicle], home, reloads.of(vehicle));
            VehicleGroup& group =
                group_for(type, allowed_ == nullptr ? std::vector<std::size_t>()
                                                    : customers_at(allowed_nodes[vehicle]));
            ++group.size;
            if (homes_ != nullptr) ++group.at_depot[home.value_or(0)];
        }
    }

    VehicleGroup& group_for(const Vehicle& type, std::vector<std::size_t> allowed) {
        for (VehicleGroup& group : groups_) {
            if (group.type == type && group.allowed_customers == allowed) return group;
        }
        if (std::ssize(groups_) == model::most_vehicle_types) {
            file_.require("VEHICLES")
                .refuse(fmt::format("are of more than {} different kinds, which is the limit; make "
                                    "more of them alike",
                                    model::most_vehicle_types));
        }
        return groups_.emplace_back(
            VehicleGroup{type, std::move(allowed), 0, std::vector<int>(instance_.depots.size())});
    }

    void limit_only_type() {
        VehicleGroup& group = groups_.front();
        if (homes_ != nullptr) {
            for (std::size_t depot = 0; depot < instance_.depots.size(); ++depot)
                instance_.depots[depot].max_vehicles = group.at_depot[depot];
        } else if (instance_.depots.size() == 1) {
            instance_.depots.front().max_vehicles = group.size;
        } else if (group.size < std::ssize(instance_.customers)) {
            group.type.count = group.size;
        }
    }

    /// A count holds for all depots together, and a depot's limit for all types together.
    void limit_types() {
        for (VehicleGroup& group : groups_) group.type.count = group.size;
        if (homes_ == nullptr) return;
        for (std::size_t depot = 0; depot < instance_.depots.size(); ++depot) {
            const auto has_none = [&](const VehicleGroup& group) {
                return group.at_depot[depot] == 0;
            };
            const auto has_all_it_can_use = [&](const VehicleGroup& group) {
                return group.at_depot[depot] >=
                       std::min<std::ptrdiff_t>(group.size, std::ssize(instance_.customers));
            };
            if (std::ranges::all_of(groups_, has_none)) {
                instance_.depots[depot].max_vehicles = 0;
            } else if (!std::ranges::all_of(groups_, has_all_it_can_use)) {
                homes_->refuse(
                    "ties vehicles of different kinds to their depots, which Depotwise "
                    "does not model; remove it to let the plan place them");
            }
        }
    }

    void restrict_customers() {
        const std::span<const Vehicle> types = model::types_of(instance_);
        for (std::size_t kind = 0; kind < groups_.size(); ++kind) {
            for (const std::size_t customer : groups_[kind].allowed_customers)
                instance_.customers[customer].vehicles.push_back(types[kind].id);
        }
        for (Customer& customer : instance_.customers) {
            if (customer.vehicles.empty()) {
                allowed_->refuse(fmt::format(
                    "lets no vehicle visit customer \"{}\"; add its node to a line", customer.id));
            }
            if (customer.vehicles.size() == types.size()) customer.vehicles.clear();
        }
    }

    const VrplibFile& file_;
    const Numbering& nodes_;
    Instance& instance_;
    std::vector<std::size_t> place_of_node_;
    const VrplibFile::Entry* homes_ = file_.find("VEHICLES_DEPOT_SECTION");
    const VrplibFile::Entry* reloads_ = file_.find("VEHICLES_RELOAD_DEPOT_SECTION");
    const VrplibFile::Entry* allowed_ = file_.find("VEHICLES_ALLOWED_CLIENTS_SECTION");
    std::vector<VehicleGroup> groups_;
};

}  // namespace

void add_vrplib_fleet(const VrplibFile& file, const Numbering& nodes,
                      const std::vector<std::size_t>& order, Instance& instance) {
    FleetReader(file, nodes, order, instance).read();
}

}  // namespace depotwise::io
