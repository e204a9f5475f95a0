#include <gtest/gtest.h>

#include <cstdlib>

#include "depotwise/depotwise.hpp"
#include "exact/flow_mip/place_names.hpp"
#include "io/files.hpp"
#include "support/paths.hpp"
#include "support/random_instance.hpp"
#include "thesis/flow_export.hpp"

namespace depotwise::api {
namespace {

/// The optimum that CBC finds, or -1.
double optimum_by_cbc(const Instance& instance, const thesis::FlowExport& what) {
    const test::ScratchFolder folder;
    const auto file =
        folder.write(what.format == thesis::ModelFormat::lp ? "model.lp" : "model.mps",
                     thesis::flow_model_text(instance, what));
    const std::string log = (folder.path() / "log").string();
    const std::string command = "cbc '" + file.string() + "' cuts off solve > '" + log + "' 2>&1";
    EXPECT_EQ(std::system(command.c_str()), 0);
    const std::string output = io::read_file(log);
    // This is how CBC warns of a name that it has replaced.
    EXPECT_EQ(output.find("###"), std::string::npos) << output;
    const std::string label = "Objective value:";
    const std::size_t place = output.find(label);
    return place == std::string::npos ? -1 : std::stod(output.substr(place + label.size()));
}

void expect_same_optima_by_cbc(const Instance& instance) {
    const Result result =
        solve(instance, {.rho = {0.4, 1}, .slack = SlackMeasure::flow, .scenarios = 0});
    const Plan& light = result.plans[0];
    for (const thesis::ModelFormat format : {thesis::ModelFormat::lp, thesis::ModelFormat::mps}) {
        EXPECT_NEAR(optimum_by_cbc(instance, {FlowModelKind::nominal, format}),
                    result.nominal_cost.value_or(0), 1e-5);
        EXPECT_NEAR(optimum_by_cbc(instance, {FlowModelKind::strict, format}),
                    result.plans[1].slack == 0 ? result.strict_cost.value_or(0) : -1, 1e-5);
        EXPECT_NEAR(optimum_by_cbc(instance, {FlowModelKind::light, format, light.budget}),
                    light.slack.value_or(0), 1e-5);
    }
}

Instance with_awkward_ids() {
    Instance instance = test::plain_instance(2, 4, 2);
    instance.depots[0].id = "Zürich Süd";
    instance.depots[1].id = "7";
    instance.customers[0].id = "7";
    instance.customers[1].id = "a_b: <= 3 \\ End";
    instance.customers[2].id = "東京";
    instance.customers[3].id = std::string(150, 'x');
    return instance;
}

class Cbc : public testing::Test {
    void SetUp() override {
        if (std::system("command -v cbc > /dev/null") != 0) GTEST_SKIP() << "needs coinor-cbc";
    }
};

TEST_F(Cbc, SolvesTheModelsToTheSameOptima) {
    Instance instance = test::plain_instance(1, 4, 2);
    instance.customers[0].penalty = 1.5;
    instance.customers[1].expected = false;
    instance.depots[1].open = true;
    expect_same_optima_by_cbc(instance);
    expect_same_optima_by_cbc(read(test::data_path("reference/triangle.json")));
}

TEST_F(Cbc, ReadsTheNamesWhateverTheIdsHold) {
    expect_same_optima_by_cbc(with_awkward_ids());
}

TEST(Export, NamesAreReadableAndDistinct) {
    const flow_mip::Labels expected = {"ZrichSd.D1", "7.D2", "7.C1",
                                       "ab3End.C2",  ".C3",  "xxxxxxxxxxxxxxxx.C4"};
    EXPECT_EQ(flow_mip::labels_from_ids(with_awkward_ids()), expected);
    const std::string text =
        thesis::flow_model_text(read(test::data_path("reference/triangle.json")), {});
    EXPECT_NE(text.find("r8_capacity_B_a: + u_B_a - 75 x_B_a <= 0"), std::string::npos) << text;
}

TEST(Export, RefusesDurations) {
    Instance instance = test::plain_instance(1, 3, 2);
    instance.vehicle.max_duration = 500;
    EXPECT_THROW(thesis::flow_model_text(instance, {}), InputError);
}

}  // namespace
}  // namespace depotwise::api
