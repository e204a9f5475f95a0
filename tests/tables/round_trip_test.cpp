#include <algorithm>
#include <random>

#include "depotwise/input.hpp"
#include "fleet_fixture.hpp"
#include "io/tables/write_tables.hpp"
#include "model/fleet.hpp"

namespace depotwise::test {
namespace {

/// Instances in which each rule of the fleet model is present by chance, with awkward names.
class RandomFleet {
public:
    explicit RandomFleet(unsigned seed) : random_(seed) {}

    Instance instance() {
        Instance made{.name = "drawn", .geographic = flip()};
        made.loads = some_of(
            {"pallets", "kg", "t", "chilled kg", "%", "week", "k", "a (b), \"c\"", "=1"}, below(4));
        others_ = model::load_count(made) - 1;
        for (auto& id : some_of({"van", "Van", "7.5 t", "a; b", "007", "all", "=x"}, below(4))) {
            made.vehicles.push_back(type());
            made.vehicles.back().id = std::move(id);
        }
        if (made.vehicles.empty()) made.vehicle = type();
        for (int site = below(2); site >= 0; --site) made.depots.push_back(depot(site));
        for (int place = 1 + below(3); place >= 0; --place)
            made.customers.push_back(customer(place, made.vehicles));
        const std::size_t places = made.depots.size() + made.customers.size();
        if (flip()) made.travel.matrix = matrix(places);
        if (flip()) made.travel.times = matrix(places);
        if (flip()) made.max_depots = 1;
        made.split_large_orders = flip();
        if (flip()) made.gamma = amount_or_zero();
        made.travel.time_deviation = amount_or_zero() / 10;
        made.travel.cost_deviation = amount_or_zero() / 10;
        if (flip()) made.travel.gamma = below(3);
        if (flip())
            made.units = {.currency = "EUR", .distance = "km", .time = flip() ? "h" : "min"};
        return made;
    }

    std::vector<Day> days_for(const Instance& made) {
        std::vector<Day> days{{"1"}, {"2"}};
        for (Day& day : days) day.demands = amounts(made.customers.size() * (others_ + 1));
        return days;
    }

private:
    int below(int count) { return static_cast<int>(random_() % count); }
    bool flip() { return below(2) == 1; }
    /// Above zero. Eighths have the three decimals that could be thousands.
    double amount() { return (1 + below(99)) / (flip() ? 8.0 : 7.0); }
    double amount_or_zero() { return flip() ? amount() : 0; }
    std::optional<double> maybe() { return flip() ? std::optional(amount()) : std::nullopt; }
    Position position() { return {amount(), amount()}; }

    std::vector<double> amounts(std::size_t count) {
        std::vector<double> drawn(count);
        std::ranges::generate(drawn, [&] { return amount(); });
        return drawn;
    }

    std::vector<std::string> some_of(std::vector<std::string> names, int count) {
        std::vector<std::string> drawn;
        for (; count > 0; --count) {
            const auto name = names.begin() + below(static_cast<int>(names.size()));
            drawn.push_back(*name);
            names.erase(name);
        }
        return drawn;
    }

    Window window() {
        const double earliest = below(2) * below(40) / 4.0;
        return {earliest, flip() ? earliest + (flip() ? amount() : 2) : model::infinity};
    }

    Vehicle type() {
        Vehicle made{.capacity = amount(),
                     .cost = amount_or_zero(),
                     .max_duration = maybe(),
                     .speed = flip() ? amount() : 1,
                     .max_distance = maybe(),
                     .other_capacities = amounts(others_),
                     .cost_per_distance = maybe(),
                     .cost_per_time = amount_or_zero(),
                     .max_trips = 1 + below(3),
                     .hire_cost = maybe()};
        if (others_ > 0 && flip()) made.other_capacities.back() = flip() ? 0 : model::infinity;
        if (flip()) made.count = below(3);
        if (made.hire_cost && flip()) made.max_hired = below(3);
        return made;
    }

    Depot depot(int number) {
        return {.id = "D" + std::to_string(number),
                .position = position(),
                .opening_cost = amount(),
                .capacity = maybe(),
                .other_capacities = amounts(flip() ? others_ : 0),
                .handling_cost = amount_or_zero(),
                .window = window(),
                .loading_time = amount_or_zero()};
    }

    Customer customer(int number, const std::vector<Vehicle>& types) {
        Customer made{.id = "C" + std::to_string(number),
                      .position = position(),
                      .demand = amount_or_zero(),
                      .deviation = amount_or_zero(),
                      .penalty = maybe(),
                      .service_time = amount_or_zero(),
                      .other_demands = amounts(others_),
                      .other_deviations = amounts(flip() ? others_ : 0),
                      .window = window(),
                      .release_time = below(2) * below(12) / 2.0};
        for (const Vehicle& one : types) {
            if (flip()) made.vehicles.push_back(one.id);
        }
        return made;
    }

    std::vector<double> matrix(std::size_t places) {
        auto entries = amounts(places * places);
        if (flip()) entries[places * places - 2] = model::infinity;
        for (std::size_t place = 0; place < places; ++place) entries[place * (places + 1)] = 0;
        return entries;
    }

    std::mt19937 random_;
    std::size_t others_ = 0;
};

TEST_F(FleetTables, AnyFleetSurvivesBeingWrittenAsTables) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
        RandomFleet random(seed);
        const Instance original = random.instance();
        const auto days = random.days_for(original);
        auto tables = io::instance_tables(original);
        tables.push_back(io::orders_table(original, days));
        const ScratchFolder fresh;
        const bool as_workbook = seed % 2 == 0;
        const auto path = fresh.path() / (as_workbook ? "book.xlsx" : "csv");
        as_workbook ? io::write_workbook(path, tables) : io::write_csv_folder(path, tables);
        SCOPED_TRACE(testing::Message() << "seed " << seed);
        EXPECT_EQ(refusal_of([&] {
                      const Instance back = read(path);
                      EXPECT_EQ(to_json(back), to_json(original));
                      EXPECT_TRUE(back == original);
                      EXPECT_EQ(read_input({.instance = path, .history = path}).history, days);
                  }),
                  "(accepted)");
    }
}

TEST_F(FleetTables, TheTemplateIsPlainUntilItsFleetIsFilledIn) {
    io::write_csv_folder(folder.path(), io::template_tables());
    EXPECT_TRUE(mentions(to_json(input_at(folder.path()).instance), {"\"version\": 1"}));
    EXPECT_EQ(warnings, "");
    folder.write("vehicles.csv",
                 "id,capacity,cost,cost_per_km,cost_per_hour,speed,max_duration,max_trips,count,"
                 "hire_cost\nvan,10,140,0.4,,,8,2,,\ntruck,30,,,25,50,9,,3,400\n");
    const auto types = input_at(folder.path()).instance.vehicles;
    EXPECT_EQ(types.at(0).speed, 60);
    EXPECT_EQ(types.at(1).cost, 250);
    EXPECT_EQ(types.at(1).cost_per_time, 25);
    EXPECT_EQ(warnings, "");
}

}  // namespace
}  // namespace depotwise::test
