// How fast and how surely the packer decides, by kind of order, size of day and room to spare.
// Usage: bench_packing [ORDERS [SPARE_PCT [DAYS]]]
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>

#include "base/random.hpp"
#include "packing/pack.hpp"

namespace {

using namespace depotwise;

/// Orders are uniform between two shares of a vehicle.
struct Kind {
    const char* name;
    double smallest;
    double largest;
    bool whole_units = false;
};

constexpr double vehicle = 100;
constexpr int vehicles_per_depot = 70;

/// Where depots bind, they hold the spare room and their vehicles 3% more.
packing::Fleet fleet_for(double total, double spare, bool depots_bind, bool whole_units) {
    const double room = total * (1 + spare);
    const int vehicles = static_cast<int>(std::ceil(room * (depots_bind ? 1.03 : 1) / vehicle));
    const int depots = std::max(2, vehicles / vehicles_per_depot);
    std::vector<model::Site> sites(depots);
    for (int depot = 0; depot < depots; ++depot) {
        sites[depot].max_vehicles = (vehicles + depot) / depots;
        if (depots_bind) sites[depot].capacity = room * sites[depot].max_vehicles / vehicles;
    }
    return {sites, depots_bind || whole_units ? vehicle : room / vehicles};
}

void measure(const Kind& kind, int orders, double spare, int days, bool depots_bind) {
    std::array<int, 3> answers{};
    double seconds = 0;
    for (int day = 0; day < days; ++day) {
        base::Random random(day);
        std::vector<double> sizes(orders);
        for (double& size : sizes) {
            size = vehicle * random.between(kind.smallest, kind.largest);
            if (kind.whole_units) size = std::round(size);
        }
        const packing::Fleet fleet = fleet_for(std::accumulate(sizes.begin(), sizes.end(), 0.0),
                                               spare, depots_bind, kind.whole_units);
        const double start = base::now();
        ++answers[static_cast<int>(packing::pack(fleet, sizes).fit)];
        seconds += base::now() - start;
    }
    std::printf("%-22s %-8s %5d %5d %9d %10.3f\n", kind.name, depots_bind ? "depots" : "vehicles",
                answers[0], answers[1], answers[2], 1e3 * seconds / days);
}

}  // namespace

int main(int count, char** arguments) {
    const int orders = count > 1 ? std::atoi(arguments[1]) : 100'000;
    const double spare = (count > 2 ? std::atof(arguments[2]) : 1) / 100;
    const int days = count > 3 ? std::atoi(arguments[3]) : 1;
    std::printf("%-22s %-8s %5s %5s %9s %10s\n", "orders", "limit", "fit", "no", "undecided",
                "ms a day");
    for (const Kind& kind :
         {Kind{"50 to a vehicle", 0.01, 0.03}, Kind{"10 to a vehicle", 0.05, 0.15},
          Kind{"3.5 to a vehicle", 0.12, 0.45}, Kind{"3, alike", 0.25, 0.42},
          Kind{"2.5 to a vehicle", 0.1, 0.7}, Kind{"2 to a vehicle", 0.2, 0.8},
          Kind{"any size", 0.01, 0.95}, Kind{"whole units", 0.15, 0.4, true}}) {
        for (const bool depots_bind : {false, true})
            measure(kind, orders, spare, days, depots_bind);
    }
}
