#include <fmt/format.h>

#include "io/formats.hpp"
#include "io/json/json_fields.hpp"

namespace depotwise::io {
namespace {

Position schneider_position(const JsonFields& fields) {
    Position position;
    fields.read_required("x", position.x);
    fields.read_required("y", position.y);
    return position;
}

}  // namespace

bool is_schneider(const Json& document) {
    return document.find("vehicle") == nullptr && document.find("version") == nullptr &&
           (document.find("vehicle_capacity") != nullptr ||
            document.find("vehicle_costs") != nullptr);
}

Instance instance_from_schneider(const Json& document) {
    const JsonFields file(document, "Schneider's format");
    file.allow_only({"name", "type", "vehicle_capacity", "vehicle_costs", "depots", "customers"});
    Instance instance;
    instance.travel = {100, Rounding::up};
    file.read("name", instance.name);
    file.read_required("vehicle_capacity", instance.vehicle.capacity);
    file.read_required("vehicle_costs", instance.vehicle.cost);
    file.require("customers");
    for (const Json& object : file.list("depots")) {
        Depot depot{fmt::format("D{}", instance.depots.size() + 1)};
        const JsonFields fields(object, fmt::format("depot \"{}\"", depot.id));
        fields.allow_only({"index", "x", "y", "capacity", "costs"});
        depot.position = schneider_position(fields);
        fields.read_required("capacity", depot.capacity);
        fields.read_required("costs", depot.opening_cost);
        instance.depots.push_back(std::move(depot));
    }
    for (const Json& object : file.list("customers")) {
        Customer customer{fmt::format("C{}", instance.customers.size() + 1)};
        const JsonFields fields(object, fmt::format("customer \"{}\"", customer.id));
        fields.allow_only({"index", "x", "y", "demand"});
        customer.position = schneider_position(fields);
        fields.read_required("demand", customer.demand);
        instance.customers.push_back(std::move(customer));
    }
    return instance;
}

}  // namespace depotwise::io
