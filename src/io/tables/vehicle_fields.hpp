#pragma once

#include <optional>
#include <string_view>

#include "model/instance_fields.hpp"

namespace depotwise::io {

/// Whether the field of this name differs from its default.
inline bool is_set(const Vehicle& vehicle, std::string_view name) {
    const auto value_in = [&](const Vehicle& one) {
        std::optional<double> found;
        model::each_field(one, [&](const model::InstanceField& field, std::optional<double> value) {
            if (field.name == name) found = value;
        });
        return found;
    };
    return value_in(vehicle) != value_in(Vehicle{});
}

}  // namespace depotwise::io
