#include "model/validate.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string_view>
#include <unordered_set>

#include "depotwise/errors.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::model {
namespace {

// Products and sums of such values stay finite.
constexpr double largest_value = 1e100;

/// Checks the fields of one vehicle, depot or customer.
struct Fields {
    std::string_view kind;
    std::string_view id = {};

    [[noreturn]] void refuse(std::string_view problem) const {
        if (id.empty()) throw InputError(fmt::format("{}: {}", kind, problem));
        throw InputError(fmt::format("{} \"{}\": {}", kind, id, problem));
    }
    void within(std::string_view field, double value, double low, double high) const {
        if (value >= low && value <= high) return;
        refuse(fmt::format("{} is {}; give a number from {} to {}", field, value, low, high));
    }
    void non_negative(std::string_view field, std::optional<double> value) const {
        if (!value) return;
        if (*value < 0) refuse(fmt::format("{} is {}; it must not be negative", field, *value));
        if (!(*value <= largest_value)) {
            refuse(fmt::format("{} is {}; give a finite number of at most {}", field, *value,
                               largest_value));
        }
    }
    void positive(std::string_view field, std::optional<double> value) const {
        non_negative(field, value);
        if (value && *value < 1 / largest_value) {
            refuse(fmt::format("{} is {}; it must be above zero", field, *value));
        }
    }
    void declared(const auto& record) const {
        each_field(record, [this](const InstanceField& field, std::optional<double> value) {
            if (field.values == Values::non_negative) non_negative(field.name, value);
            if (field.values == Values::positive) positive(field.name, value);
            if (field.values == Values::probability && value) within(field.name, *value, 0, 1);
        });
    }
    void position(const std::optional<Position>& at, const Instance& instance) const {
        if (!at) {
            if (!instance.travel.matrix.empty()) return;
            refuse("it has no position; give x and y, or lat and lon, or a travel matrix");
        }
        if (instance.geographic) {
            if (std::abs(at->y) > 90 && std::abs(at->y) <= 180 && std::abs(at->x) <= 90) {
                refuse(fmt::format(
                    "lat is {}; give a number from -90 to 90; lat and lon look swapped", at->y));
            }
            within("lat", at->y, -90, 90);
            within("lon", at->x, -180, 180);
        } else {
            within("x", at->x, -largest_value, largest_value);
            within("y", at->y, -largest_value, largest_value);
        }
    }
};

template <typename Place>
void validate_ids(const std::vector<Place>& places, std::string_view kind) {
    std::unordered_set<std::string_view> seen(places.size());
    for (const auto& place : places) {
        if (place.id.empty()) {
            throw InputError(
                fmt::format("{} number {}: its id is empty; give it one", kind, seen.size() + 1));
        }
        if (!seen.insert(place.id).second) {
            Fields{kind, place.id}.refuse("this id is repeated; give each its own");
        }
    }
}

void validate_matrix(const Instance& instance) {
    const auto& matrix = instance.travel.matrix;
    const std::size_t depots = instance.depots.size();
    const std::size_t places = depots + instance.customers.size();
    if (matrix.empty()) return;
    if (matrix.size() != places * places) {
        Fields{"travel"}.refuse(fmt::format(
            "matrix has {} entries; it needs {} rows of {}, depots first and then customers",
            matrix.size(), places, places));
    }
    const auto id_of = [&](std::size_t place) {
        return place < depots ? instance.depots[place].id : instance.customers[place - depots].id;
    };
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) {
        const double length = matrix[entry];
        if (length >= 0 && (length <= largest_value || std::isinf(length))) continue;
        Fields{"travel"}.non_negative(fmt::format("the matrix entry from \"{}\" to \"{}\"",
                                                  id_of(entry / places), id_of(entry % places)),
                                      length);
    }
}

}  // namespace

void validate(const Instance& instance) {
    validate_so_far(instance);
    if (instance.depots.empty()) Fields{"depots"}.refuse("there are none; give at least one site");
}

void validate_so_far(const Instance& instance) {
    Fields{"vehicle"}.declared(instance.vehicle);
    Fields{"travel"}.positive("scale", instance.travel.scale);

    validate_ids(instance.depots, "depot");
    validate_ids(instance.customers, "customer");
    for (const auto& depot : instance.depots) {
        const Fields fields{"depot", depot.id};
        fields.position(depot.position, instance);
        fields.declared(depot);
    }
    for (const auto& customer : instance.customers) {
        const Fields fields{"customer", customer.id};
        fields.position(customer.position, instance);
        fields.declared(customer);
    }
    validate_matrix(instance);
}

}  // namespace depotwise::model
