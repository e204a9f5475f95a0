#pragma once

#include "fixture.hpp"
#include "io/units/measures.hpp"

namespace depotwise::test {

/// Reads a folder, which may also have vehicles, times and settings. An empty table is left out.
class FleetTables : public Tables {
protected:
    FleetTables() { options.settings.vehicle_capacity.reset(); }

    io::Input input() {
        const ScratchFolder fresh;
        for (const auto& [name, text] : {std::pair{"customers", customers},
                                         {"depots", depots},
                                         {"vehicles", vehicles},
                                         {"distances", distances},
                                         {"times", times},
                                         {"settings", settings}}) {
            if (!text.empty()) fresh.write(name + std::string(".csv"), text);
        }
        if (!history.empty()) options.history = fresh.write("history.csv", history);
        return input_at(fresh.path());
    }
    Instance instance() { return input().instance; }
    std::string refusal() {
        return refusal_of([&] { input(); });
    }
    /// One vehicle in the settings, as before there were types.
    void use_plain_vehicle(const std::string& more_settings = "") {
        vehicles.clear();
        settings = "vehicle_capacity,10\n" + more_settings;
    }

    std::string vehicles = "id,capacity,speed (km/h)\nvan,10,50\n";
    std::string times;
    std::string settings;
};

}  // namespace depotwise::test
