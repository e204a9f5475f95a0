#include "fixture.hpp"

namespace depotwise::test {
namespace {

TEST_F(Tables, ANameIsKeptBesideTheId) {
    customers = "Klantnaam,Klantnummer,x,y,demand\n Van  Dam ,007,3,0,1\n,008,0,4,2\n";
    depots = "Code,Site,x,y\nW1,Tilburg,0,0\n";
    const Instance read = instance();
    EXPECT_EQ(read.customers[0].id, "007");
    EXPECT_EQ(read.customers[0].name, "Van Dam");
    EXPECT_EQ(read.customers[1].name, "");
    EXPECT_EQ(read.depots[0].id, "W1");
    EXPECT_EQ(read.depots[0].name, "Tilburg");
    EXPECT_EQ(warnings, "");
}

TEST_F(Tables, ANameAloneIsTheId) {
    customers = "name,x,y,demand\nAnn,3,0,1\n";
    EXPECT_EQ(instance().customers[0].id, "Ann");
    EXPECT_EQ(instance().customers[0].name, "");
}

TEST_F(Tables, NamesMakeNoRecordAndNoError) {
    customers = "id,Name,Name,x,y,demand\nA,Ann,Lee,3,0,1\n,North region,,,,\nB,Ann,,0,4,2\n";
    const Instance read = instance();
    ASSERT_EQ(read.customers.size(), 2U);
    EXPECT_EQ(read.customers[1].name, "Ann");
}

TEST_F(Tables, NumbersAreNoNamesUnlessTheFlagSaysSo) {
    customers = "id,Nombre,x,y,demand\nA,12,3,0,1\n";
    EXPECT_EQ(instance().customers[0].name, "");
    options.columns = {"customers.name=Nombre"};
    EXPECT_EQ(instance().customers[0].name, "12");
}

}  // namespace
}  // namespace depotwise::test
