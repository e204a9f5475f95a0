#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "depotwise/output.hpp"
#include "report/fleet_text.hpp"
#include "results/stop_times.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pointwise;

/// The van loads at 6:30, serves Ann at 8:00, and reaches Bob half an hour before he opens. In the
/// worst case it is 200 kg over. The truck takes Cat's 16 pallets in two trips.
class FleetOutputs : public testing::Test {
protected:
    const Instance instance_ = read_input({test::data_path("outputs/harbour.json")}).instance;
    Result result_ = verified(
        instance_,
        {.plans = {{.depots = {{.id = "Hub", .vehicles = 2, .fleet = {{"van", 1}, {"truck", 1}}}},
                    .routes = {trip("van", 1, 1, {"Ann", "Bob"}, {}),
                               trip("truck", 2, 1, {"Cat"}, {0.625}),
                               trip("truck", 2, 2, {"Cat"}, {0.375})}}}});

    static Route trip(std::string type, int vehicle, int number, std::vector<std::string> stops,
                      std::vector<double> shares) {
        return {.depot = "Hub",
                .customers = std::move(stops),
                .vehicle_type = std::move(type),
                .vehicle = vehicle,
                .trip = number,
                .shares = std::move(shares)};
    }

    DataColumn column(const std::string& table, const std::string& name) const {
        for (const DataTable& each : to_tables(instance_, result_)) {
            const auto found = std::ranges::find(each.columns, name, &DataColumn::name);
            if (each.name == table && found != each.columns.end()) return *found;
        }
        ADD_FAILURE() << table << " has no " << name;
        return {};
    }

    void expect_numbers(const std::string& table, const std::string& name,
                        const std::vector<double>& numbers) const {
        EXPECT_THAT(column(table, name).numbers, Pointwise(DoubleNear(1e-9), numbers)) << name;
    }

    void add_days() {
        result_.plans[0].evaluation = Evaluation{
            .days = {{.day = "busy", .handling_cost = 28, .hire_cost = 50, .hired = 1},
                     {.day = "late", .failed = true, .handling_cost = 12, .cause = "time"}}};
    }
};

TEST_F(FleetOutputs, EachTripIsMeasuredAgainstItsOwnTypeInEachLoad) {
    EXPECT_THAT(column("routes", "vehicle_type").texts, ElementsAre("van", "truck", "truck"));
    expect_numbers("routes", "vehicle", {1, 2, 2});
    expect_numbers("routes", "trip", {1, 1, 2});
    expect_numbers("routes", "distance", {40, 20, 20});
    expect_numbers("routes", "capacity (kg)", {1000, 3000, 3000});
    expect_numbers("routes", "overflow (kg)", {200, 0, 0});
    expect_numbers("routes", "overflow (pallets)", {0, 0, 0});
    expect_numbers("depots", "worst_load (kg)", {2400});
    expect_numbers("depots", "vehicles (truck)", {1});
    expect_numbers("plans", "handling_cost", {19});
}

TEST_F(FleetOutputs, StopsHaveATimetableAndTheirShareOfTheOrder) {
    expect_numbers("stops", "arrival", {8, 9.5, 7.5, 10});
    expect_numbers("stops", "waiting", {0, 0.5, 0, 0});
    EXPECT_THAT(column("stops", "departure_clock").texts,
                ElementsAre("08:30", "10:15", "07:30", "10:00"));
    EXPECT_THAT(column("stops", "latest_clock").texts, ElementsAre("08:00", "12:00", "", ""));
    expect_numbers("stops", "demand", {2, 1, 10, 6});
    expect_numbers("stops", "demand (kg)", {600, 300, 750, 450});
}

TEST_F(FleetOutputs, DaysShowTheirHireAndWhatRanOut) {
    add_days();
    expect_numbers("days", "hired", {1, 0});
    EXPECT_THAT(column("days", "cause").texts, ElementsAre("", "time"));
    expect_numbers("plans", "mean_hire_cost", {25});
    const std::string text = to_text(instance_, result_);
    EXPECT_THAT(text, HasSubstr("Depots (van+truck)"));
    EXPECT_THAT(text, HasSubstr("Hub (1+1)"));
    EXPECT_THAT(text, testing::ContainsRegex("Handling +Hired +Hire +Expected cost +Ran out of\n"
                                             " +1 +0.00% +0 +20 +0.50 +25 +0 +time 1\n"));
}

TEST_F(FleetOutputs, ARouteOfAnUnknownTypeIsNotDrawn) {
    result_.plans[0].routes[0].vehicle_type = "barge";
    EXPECT_THAT([&] { to_html(instance_, result_); },
                testing::ThrowsMessage<InputError>(HasSubstr("\"barge\"")));
}

TEST_F(FleetOutputs, AFleetsTableIsNotLeftBesideAnotherInstance) {
    const test::ScratchFolder folder;
    convert({instance_}, {}, folder.path());
    convert({instance_}, {}, folder.path());
    const Input plain = read_input({test::source_path("examples/town.json")});
    EXPECT_THAT([&] { convert(plain, {}, folder.path()); },
                testing::ThrowsMessage<InputError>(HasSubstr("vehicles.csv would be read")));
}

TEST(PlainOutputs, GetNoColumnOfTheFleetModel) {
    const Instance plain = read_input({test::source_path("examples/valley.json")}).instance;
    const Result result = solve(plain, {.scenarios = 3});
    std::vector<std::string> last_columns;
    for (const DataTable& table : to_tables(plain, result))
        last_columns.push_back(table.columns.back().name);
    EXPECT_THAT(last_columns,
                ElementsAre("judged_days", "slack", "worst_load", "customers", "y", "undecided"));
    EXPECT_THAT(to_geojson(plain, result), Not(HasSubstr("trip")));
    EXPECT_THAT(to_text(plain, result), HasSubstr("Depots (vehicles)"));
}

TEST(FleetText, ManyTypesAreNamedAtEachDepot) {
    const Instance instance{.vehicles = {{.id = "a"}, {.id = "b"}, {.id = "c"}, {.id = "d"}}};
    EXPECT_EQ(report::mix_heading(instance), "vehicles");
    EXPECT_EQ(report::mix_in_brief(instance, {.vehicles = 3, .fleet = {{"d", 1}, {"b", 2}}}),
              "2 b + 1 d");
}

TEST(FleetText, AClockNeedsAUnitAndRunsPastMidnight) {
    EXPECT_EQ(results::clock_text(8.999, {.time = "h"}), "09:00");
    EXPECT_EQ(results::clock_text(1575, {.time = "min"}), "26:15");
    EXPECT_EQ(results::clock_text(3660, {.time = "s"}), "01:01");
    EXPECT_EQ(results::clock_text(8, {}), "");
}

}  // namespace
}  // namespace depotwise
