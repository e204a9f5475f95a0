#include "packing/pack.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "packing/bin_completion.hpp"
#include "packing/exchange.hpp"
#include "packing/greedy.hpp"

namespace depotwise::packing {
namespace {

struct Cargo {
    std::vector<model::Site> sites;
    double vehicle = 0;
    /// From large to small.
    std::vector<double> orders;

    Fleet fleet() const { return {sites, vehicle}; }
    double total() const { return std::accumulate(orders.begin(), orders.end(), 0.0); }
};

/// Tries every order on every vehicle.
class Enumeration {
public:
    explicit Enumeration(const Cargo& cargo) : cargo_(cargo), at_site_(cargo.sites.size()) {
        for (int site = 0; site < std::ssize(cargo.sites); ++site)
            site_of_.insert(site_of_.end(), cargo.sites[site].max_vehicles, site);
        loads_.resize(site_of_.size());
    }

    bool fits(std::size_t order = 0) {
        if (order == cargo_.orders.size()) return true;
        for (std::size_t vehicle = 0; vehicle < loads_.size(); ++vehicle) {
            const int site = site_of_[vehicle];
            const double load = loads_[vehicle];
            const double stock = at_site_[site];
            loads_[vehicle] += cargo_.orders[order];
            at_site_[site] += cargo_.orders[order];
            if (model::fits(loads_[vehicle], cargo_.vehicle) &&
                model::fits(at_site_[site], cargo_.sites[site].capacity) && fits(order + 1))
                return true;
            loads_[vehicle] = load;
            at_site_[site] = stock;
        }
        return false;
    }

private:
    const Cargo& cargo_;
    std::vector<int> site_of_;
    std::vector<double> loads_;
    std::vector<double> at_site_;
};

void expect_valid(const Cargo& cargo, const model::Plan& loading) {
    std::vector<int> times_loaded(cargo.orders.size());
    std::vector<int> vehicles(cargo.sites.size());
    std::vector<double> stock(cargo.sites.size());
    for (const auto& [site, orders, type, trip] : loading.routes) {
        double load = 0;
        for (const int order : orders) {
            ++times_loaded.at(order);
            load += cargo.orders[order];
        }
        ASSERT_TRUE(model::fits(load, cargo.vehicle));
        ASSERT_LE(++vehicles.at(site), cargo.sites[site].max_vehicles);
        ASSERT_TRUE(model::fits(stock[site] += load, cargo.sites[site].capacity));
    }
    EXPECT_EQ(std::ranges::count(times_loaded, 1), std::ssize(times_loaded));
}

/// Up to nine orders that nearly fill up to four vehicles: in whole units, tenths, or any size.
Cargo small_cargo(int seed) {
    base::Random random(seed);
    Cargo cargo{.vehicle = 20};
    double room = 0;
    for (int left = 2 + random.below(3); left > 0;) {
        model::Site site{.max_vehicles = random.below(left + 1)};
        if (random.chance(0.6))
            site.capacity = std::round(site.max_vehicles * random.between(9, 22));
        left -= site.max_vehicles;
        room += model::deliverable(site, cargo.vehicle);
        cargo.sites.push_back(site);
    }
    cargo.orders.resize(3 + random.below(7));
    for (double& order : cargo.orders) order = random.between(1, 4);
    const double factor = random.between(0.85, 1.02) * room / cargo.total();
    const double parts = std::array{1.0, 10.0, 1e7}[seed % 3];
    for (double& order : cargo.orders) order = std::ceil(order * factor * parts - 0.5) / parts;
    std::erase(cargo.orders, 0.0);
    std::ranges::sort(cargo.orders, std::greater());
    return cargo;
}

/// Up to six loads, each cut into up to four orders. They fit, often with nothing to spare.
Cargo planted_cargo(int seed) {
    base::Random random(seed);
    Cargo cargo{.vehicle = std::array{70.0, 0.3, 1e6, 19.9}[seed % 4]};
    const double unit = cargo.vehicle / std::array{70.0, 1e3, 1e9}[seed % 3];
    const auto whole = [&](double amount) { return std::floor(amount / unit) * unit; };
    cargo.sites.resize(1 + random.below(3));
    for (auto& site : cargo.sites) {
        site.max_vehicles = 1 + random.below(2);
        const bool binds = random.chance(0.5);
        const double before = cargo.total();
        for (int vehicle = 0; vehicle < site.max_vehicles; ++vehicle) {
            double left = binds ? whole(cargo.vehicle * random.between(0.5, 1)) : cargo.vehicle;
            for (int cuts = random.below(4); cuts > 0; --cuts)
                left -= cargo.orders.emplace_back(whole(left * random.between(0.3, 0.6)));
            cargo.orders.push_back(left);
        }
        if (binds) site.capacity = cargo.total() - before;
    }
    std::ranges::sort(cargo.orders, std::greater());
    return cargo;
}

/// Orders of about 3.5 to a vehicle. The depots hold `room` times their total.
Cargo large_cargo(int orders, double room) {
    base::Random random(orders);
    Cargo cargo{.orders = std::vector<double>(orders)};
    for (double& order : cargo.orders) order = random.between(10, 30) * random.between(0.7, 1.3);
    const int depots = 2 + orders / 500;
    const int vehicles = orders * 2 / 7 / depots;
    cargo.sites.assign(depots, {.max_vehicles = vehicles});
    // The first holds only 90% of what its vehicles could carry.
    cargo.vehicle = room * cargo.total() / ((depots - 0.1) * vehicles);
    cargo.sites[0].capacity = 0.9 * vehicles * cargo.vehicle;
    return cargo;
}

TEST(Pack, AgreesWithEnumeration) {
    constexpr int trials = 3000;
    int possible = 0;
    int refuted_beyond_totals = 0;
    for (int seed = 1; seed <= trials; ++seed) {
        SCOPED_TRACE(seed);
        const Cargo cargo = small_cargo(seed);
        const Fleet fleet = cargo.fleet();
        const bool fits = Enumeration(cargo).fits();
        const Packing packing = pack(fleet, cargo.orders);
        ASSERT_EQ(packing.fit, fits ? Fit::yes : Fit::no);
        ASSERT_EQ(complete_bins(fleet, cargo.orders, 1'000'000).fit, packing.fit);
        ASSERT_TRUE(fits || !fleet.surely_takes(cargo.total(), cargo.orders.front()));
        const bool refuted = cannot_fit(fleet, cargo.orders);
        ASSERT_FALSE(fits && refuted);
        if (fits) expect_valid(cargo, packing.loading);
        possible += fits ? 1 : 0;
        if (refuted && !fleet.surely_refuses(cargo.total(), cargo.orders.front()))
            ++refuted_beyond_totals;
    }
    EXPECT_GT(possible, trials / 4);
    EXPECT_LT(possible, trials * 3 / 4);
    EXPECT_GT(refuted_beyond_totals, trials / 50);
}

TEST(Pack, NeverRefutesAPlantedLoading) {
    constexpr int trials = 2000;
    int undecided = 0;
    for (int seed = 1; seed <= trials; ++seed) {
        SCOPED_TRACE(seed);
        const Cargo cargo = planted_cargo(seed);
        const Packing packing = pack(cargo.fleet(), cargo.orders);
        ASSERT_NE(packing.fit, Fit::no);
        if (packing.fit == Fit::yes) expect_valid(cargo, packing.loading);
        undecided += packing.fit == Fit::undecided ? 1 : 0;
    }
    EXPECT_LT(undecided, trials / 200);
}

TEST(Pack, ExchangesLoadNearlyAllThatFitsAndNothingElse) {
    int possible = 0;
    int found = 0;
    for (int seed = 1; seed <= 1000; ++seed) {
        SCOPED_TRACE(seed);
        const Cargo cargo = small_cargo(seed);
        const Fleet fleet = cargo.fleet();
        possible += Enumeration(cargo).fits() ? 1 : 0;
        base::Random random(seed);
        Loading loading = (seed % 2 == 0 ? spread_evenly : first_fit)(fleet, cargo.orders);
        if (!exchange_until_fit(loading, 200, random, {})) continue;
        ++found;
        model::Plan plan = std::move(loading).plan();
        fleet.restore_sites(plan);
        expect_valid(cargo, plan);
    }
    EXPECT_GT(found, 0.97 * possible);
}

TEST(Pack, FillsLargeFleetsAlmostToTheBrim) {
    for (const int orders : {60, 200, 2000, 100'000}) {
        SCOPED_TRACE(orders);
        const Cargo cargo = large_cargo(orders, 1.005);
        const Packing packing = pack(cargo.fleet(), cargo.orders);
        ASSERT_EQ(packing.fit, Fit::yes);
        expect_valid(cargo, packing.loading);
        EXPECT_EQ(pack(large_cargo(orders, 0.9999).fleet(), cargo.orders).fit, Fit::no);
    }
}

TEST(Pack, FillsEveryVehicleExactly) {
    Cargo cargo{{{.max_vehicles = 10}}, 70};
    for (int vehicle = 0; vehicle < 10; ++vehicle) {
        cargo.orders.insert(cargo.orders.end(),
                            {15.0 + vehicle, 20.0 + vehicle % 3, 35.0 - vehicle - vehicle % 3});
    }
    const Packing packing = pack(cargo.fleet(), cargo.orders);
    ASSERT_EQ(packing.fit, Fit::yes);
    expect_valid(cargo, packing.loading);
}

TEST(Pack, CountsThePlacesForLargeOrders) {
    // Two to a vehicle, although 201 of them are only 69% of the fleet.
    const Fleet fleet(std::vector<model::Site>{{.max_vehicles = 100}}, 100);
    EXPECT_EQ(pack(fleet, std::vector(200, 34.123456)).fit, Fit::yes);
    EXPECT_EQ(pack(fleet, std::vector(201, 34.123456)).fit, Fit::no);
}

TEST(Pack, KnowsThatSomeVehiclesMustTakeThree) {
    // Of 290 orders on 100 vehicles, 270 go in threes; the smallest 270 weigh 9,090.
    std::vector orders(200, 35.0);
    orders.insert(orders.end(), 90, 31.0);
    EXPECT_TRUE(cannot_fit({std::vector<model::Site>{{.max_vehicles = 100}}, 100}, orders));
}

TEST(Pack, ProvesNothingByGivingUp) {
    const Cargo cargo = large_cargo(400, 1 + 1e-8);
    EXPECT_EQ(pack(cargo.fleet(), cargo.orders).fit, Fit::undecided);
    const Cargo easier = large_cargo(400, 1.005);
    EXPECT_NE(pack(easier.fleet(), easier.orders, base::Deadline(0)).fit, Fit::no);
}

}  // namespace
}  // namespace depotwise::packing
