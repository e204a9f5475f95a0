#include <gmock/gmock.h>

#include <random>

#include "depotwise/depotwise.hpp"
#include "depotwise/review.hpp"
#include "io/outlines/countries.hpp"
#include "io/place_list.hpp"
#include "model/travel_costs.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A wholesaler around Lyon, in hours and kilometres.
Instance wholesaler() {
    Instance instance{
        .vehicle = {.capacity = 3500, .cost = 180, .max_duration = 8, .speed = 50},
        .depots = {{.id = "Lyon", .position = {{4.84, 45.76}}, .opening_cost = 400},
                   {.id = "Bourg", .position = {{5.23, 46.21}}, .opening_cost = 250},
                   {.id = "Vienne", .position = {{4.87, 45.52}}, .opening_cost = 300}},
        .travel = {.scale = 1.2},
        .geographic = true,
        .units = {.currency = "EUR", .load = "kg", .time = "h"}};
    for (const auto& [town, at] : {std::pair<const char*, Position>{"Mâcon", {4.83, 46.31}},
                                   {"Roanne", {4.07, 46.04}},
                                   {"Valence", {4.89, 44.93}},
                                   {"Grenoble", {5.72, 45.19}},
                                   {"Chambéry", {5.92, 45.56}},
                                   {"Tarare", {4.43, 45.9}}}) {
        instance.customers.push_back(
            {.id = town, .position = at, .demand = 500, .deviation = 100, .service_time = 0.25});
    }
    return instance;
}

template <typename Change>
std::vector<std::string> warnings_after(const Change& change) {
    Instance instance = wholesaler();
    change(instance);
    return plausibility_warnings(instance);
}

auto one_warning_with(const std::string& cause, const std::string& place) {
    return ElementsAre(AllOf(HasSubstr(cause), HasSubstr(place)));
}

TEST(Summary, SaysWhatAPlannerCanVerify) {
    EXPECT_EQ(summary(wholesaler()),
              "Places:   6 customers and 3 sites, in France\n"
              "Demand:   3,000 kg a day, 3,600 at worst\n"
              "Vehicle:  carries 3,500 kg and costs 180 EUR a day\n"
              "Routes:   last at most 8 h, which is 400 km at 50 km/h; a stop takes 0.25 h\n"
              "Rent:     250 to 400 EUR a day for a site\n"
              "Travel:   1.2 EUR for each km in a straight line (see `cost_per_km`, `distances`)");
    EXPECT_THROW(summary({}), InputError);
}

TEST(Summary, ShowsCapacitiesAndServiceTimesThatLimitNothing) {
    Instance instance = wholesaler();
    instance.vehicle.max_duration.reset();
    instance.depots[0].capacity = 12'000;
    EXPECT_THAT(summary(instance),
                AllOf(HasSubstr("Capacity: 12,000 kg a day for a site (2 unlimited)\n"),
                      HasSubstr("service times limit nothing")));
}

TEST(Outlines, KnowCoastsIslandsAndEnclaves) {
    for (const auto& [at, words] :
         {std::pair<Position, const char*>{{4.48, 51.92}, "in the Netherlands"},
          {{-74.0, 40.71}, "in the United States"},
          {{103.82, 1.35}, "in Singapore"},
          {{28.2, -29.6}, "in Lesotho"},
          {{14.51, 35.9}, "in Malta"},
          {{178.44, -18.14}, "in Fiji"},
          {{151.21, -33.87}, "in Australia"},
          {{3, 55}, "at sea"}}) {
        EXPECT_EQ(io::in_words(io::whereabouts_of({&at, 1})), words);
    }
}

TEST(Plausibility, NamesAStrayPosition) {
    EXPECT_THAT(plausibility_warnings(wholesaler()), IsEmpty());
    const auto moved_to = [](Position at) {
        return warnings_after([&](Instance& instance) { instance.customers[1].position = at; });
    };
    EXPECT_THAT(moved_to({46.04, 4.07}), one_warning_with("swapped", "Roanne"));
    EXPECT_THAT(moved_to({0, 0}), one_warning_with("failed look-up", "Roanne"));
    EXPECT_THAT(moved_to({-79.94, 37.27}), one_warning_with("in the United States", "Roanne"));
    EXPECT_THAT(moved_to({-4.07, 46.04}), one_warning_with("at sea", "Roanne"));
}

TEST(Plausibility, NamesWhatIsOutByOrdersOfMagnitude) {
    EXPECT_THAT(warnings_after([](Instance& it) { it.depots[1].opening_cost *= 250; }),
                one_warning_with("rent", "1 site: \"Bourg\""));
    EXPECT_THAT(warnings_after([](Instance& it) {
                    for (auto& depot : it.depots) depot.opening_cost *= 250;
                }),
                one_warning_with("for a year", "3 sites"));
    EXPECT_THAT(warnings_after([](Instance& it) { it.customers[2].service_time = 15; }),
                one_warning_with("service time", "1 customer: \"Valence\""));
    EXPECT_THAT(warnings_after([](Instance& it) {
                    for (auto& customer : it.customers) customer.service_time = 15;
                }),
                one_warning_with("one unit", "6 customers"));
    EXPECT_THAT(warnings_after([](Instance& it) { it.vehicle.speed = 3000; }),
                one_warning_with("speed", "3,000 km/h"));
    EXPECT_THAT(warnings_after([](Instance& it) {
                    it.units.time = "";
                    it.vehicle.max_duration = 240;
                }),
                one_warning_with("speed", "12,000 km"));
}

TEST(Plausibility, AcceptsASmallTrialAndASiteAcrossTheBorder) {
    EXPECT_THAT(warnings_after([](Instance& it) {
                    it.vehicle.cost = 0;
                    it.depots.resize(1);
                    it.customers = {{.id = "Next door", .position = {{4.85, 45.76}}, .demand = 1}};
                }),
                IsEmpty());
    constexpr Position basel{7.59, 47.56};
    EXPECT_THAT(warnings_after([&](Instance& it) { it.depots[1].position = basel; }), IsEmpty());
}

TEST(Plausibility, SeesAYearsRentInALargeNetwork) {
    Instance instance = read(source_path("examples/benelux"));
    for (auto& depot : instance.depots) depot.opening_cost *= 250;
    EXPECT_THAT(plausibility_warnings(instance), one_warning_with("for a year", "9 sites"));
}

TEST(Plausibility, NamesAPlaceWhoseDistancesDoNotFit) {
    const auto with_roanne_times = [](double factor) {
        return warnings_after([&](Instance& instance) {
            const io::PlaceList list(instance);
            const auto all = list.positions_of(list.sample_with_positions());
            for (std::size_t from = 0; from < all.size(); ++from) {
                const double detour = list.id(from) == "Roanne" ? 1.3 * factor : 1.3;
                for (const auto& to : all) {
                    instance.travel.matrix.push_back(detour *
                                                     model::distance_between(all[from], to, true));
                }
            }
        });
    };
    EXPECT_THAT(with_roanne_times(2), IsEmpty());
    EXPECT_THAT(with_roanne_times(1000), one_warning_with("do not fit", "1 customer: \"Roanne\""));
    EXPECT_THAT(with_roanne_times(0.01), one_warning_with("do not fit", "1 customer: \"Roanne\""));
}

TEST(Plausibility, SeesASwapThatLeavesFewAtSea) {
    Instance italy{.vehicle = {.capacity = 1}, .geographic = true};
    italy.depots.push_back({.id = "Milano", .position = {{45.46, 9.19}}});
    for (const Position at :
         {Position{45.54, 10.2}, {44.5, 11.34}, {45.44, 11}, {44.41, 8.93}, {45.7, 9.67}}) {
        italy.customers.push_back({.id = std::to_string(at.x), .position = at, .demand = 1});
    }
    EXPECT_THAT(plausibility_warnings(italy), one_warning_with("look swapped", "in Italy"));
}

TEST(Plausibility, MadeUpPlanesAreNotTakenForDegrees) {
    std::mt19937_64 random(1);
    for (const int width : {1, 10, 50, 100}) {
        const auto coordinate = [&] { return width * static_cast<double>(random() % 1000) / 1000; };
        for (int trial = 0; trial < 25; ++trial) {
            Instance instance{.vehicle = {.capacity = 10}};
            instance.depots.push_back({.id = "D", .position = {{coordinate(), coordinate()}}});
            for (int customer = 0; customer < 8 + trial; ++customer) {
                instance.customers.push_back({.id = std::to_string(customer),
                                              .position = {{coordinate(), coordinate()}},
                                              .demand = 1});
            }
            EXPECT_THAT(plausibility_warnings(instance), IsEmpty()) << width << " " << trial;
        }
    }
}

}  // namespace
}  // namespace depotwise::test
