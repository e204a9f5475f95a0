#include "faults/exported_orders.hpp"

namespace depotwise::test {
namespace {

TEST_F(ExportedOrders, ARowWithoutACustomerIsLeftOutWithItsShare) {
    EXPECT_TRUE(command("solve . --history orders.csv --rho 0")
                    .ends(0, {"1 row without a customer", "18.2%", "row 3"}));
    EXPECT_EQ(
        mean_order("Datum;Kunde;Menge\n03.03.2025;Ann;4,5\nPorto; ;\n;;1,5\n14.03.2025;Ann;4,5\n"),
        4.5);
    EXPECT_TRUE(last.ends(0, {"2 rows without a customer", "14.3%"}));
    EXPECT_TRUE(reading("day,customer,qty\n1,,4\n").ends(2, {"--column customer="}));
}

TEST_F(ExportedOrders, AGivenDayStillNeedsItsCustomers) {
    EXPECT_TRUE(command("solve . --days orders.csv").ends(2, {"row 3", "customer is empty"}));
}

TEST_F(ExportedOrders, UnitsThatCannotBeAddedStopTheRun) {
    EXPECT_TRUE(reading("day,customer,qty\n1,Ann,2 pallets\n1,Ann,300 kg\n")
                    .ends(2, {"row 3", "cannot be converted"}));
    const std::string mixed = "day,customer,qty,Einheit\n1,Ann,2,PAL\n1,Ann,300,KG\n";
    EXPECT_TRUE(reading(mixed).ends(2, {"cannot be converted"}));
    EXPECT_EQ(mean_order(mixed, "--where Einheit=PAL"), 2);
    EXPECT_EQ(mean_order("day,customer,qty,UOM\n1,Ann,2,ZX9\n1,Ann,3,ZX9\n"), 5);
    EXPECT_TRUE(reading("day,customer,qty,UOM\n1,Ann,2,ZX9\n1,Ann,3,ZX1\n").ends(2, {"ZX9"}));
    use("mixed-units");
    EXPECT_TRUE(command("solve TABLES --history history.csv")
                    .ends(2, {"cannot be converted", R"(--where "Status!=Cancelled")"}));
}

TEST_F(ExportedOrders, WeightsAreBroughtToTheCustomersUnit) {
    edit("customers.csv", "demand", "demand (t)");
    EXPECT_DOUBLE_EQ(mean_order("day,customer,qty,UOM\n1,Ann,500,KG\n1,Ann,2,t\n"), 2.5);
    EXPECT_TRUE(reading("day,customer,Qty (pallets)\n1,Ann,5\n").ends(2, {"cannot be converted"}));
}

TEST_F(ExportedOrders, CancelledRowsDrawAWarningWithTheirFilter) {
    EXPECT_TRUE(
        reading(statuses).ends(0, {"2 of 4 rows", R"(--where "Order Status!=CANCELLED|Void")"}));
    EXPECT_TRUE(reading("Tag;Kunde;Menge;Vermerk\n1;Ann;1;storniert\n1;Ann;2;\n")
                    .ends(0, {R"("Vermerk!=storniert")"}));
    EXPECT_TRUE(reading("day,customer,qty,Cancelled at\n1,Ann,1,2025-03-04\n1,Ann,2,\n")
                    .ends(0, {R"("Cancelled at=")"}));
    EXPECT_TRUE(reading("day,customer,qty,Storno\n1,Ann,1,ja\n1,Ann,2,nein\n")
                    .ends(0, {R"("Storno=nein")"}));
}

TEST_F(ExportedOrders, NeitherAReversalNorAnEmptyFlagIsACancelledOrder) {
    for (const auto* history : {"day,customer,qty,type\n1,Ann,3,Sale\n1,Ann,-1,Storno\n",
                                "day,customer,qty,Cancelled,Cancelled qty\n1,Ann,3,FALSE,1\n"}) {
        EXPECT_FALSE(contains(reading(history).err, "--where")) << history;
    }
}

TEST_F(ExportedOrders, AFilterKeepsTheRowsThatMeetIt) {
    for (const auto& [flags, mean] : {std::pair{"--where order_status!=cancelled|void", 4.5},
                                      {"--where Status<>Cancelled,Void", 4.5},
                                      {"--where status=Shipped", 1.0},
                                      {"--where status=", 8.0},
                                      {"--where Date>=2025-04-01", 8.0},
                                      {"--where Date<2025-04-02 --where Price>9.5", 6.0},
                                      {"--where Date=2025-03-13", 7.0},
                                      {"--where Price=10.0", 2.0}}) {
        EXPECT_EQ(mean_order(statuses, flags), mean) << flags;
    }
    EXPECT_FALSE(contains(reading(statuses, "--where status=Shipped").err, "as cancelled"));
}

TEST_F(ExportedOrders, AFilterThatCannotBeMeantIsPointedOut) {
    EXPECT_TRUE(reading(statuses, "--where status!=Canceled")
                    .ends(0, {"which no row has", "\"cancelled\""}));
    EXPECT_TRUE(
        reading(statuses, "--where Region=North").ends(2, {"no column", "\"Order Status\""}));
    EXPECT_TRUE(reading(statuses, "--where status=Lost").ends(2, {"leaves no row"}));
    EXPECT_TRUE(reading(statuses, "--where Cancelled").ends(2, {"Status!=Cancelled"}));
    EXPECT_TRUE(reading(statuses, "--where Date>1/4/2025").ends(2, {"2025-01-31"}));
    EXPECT_TRUE(reading(statuses, "--where status>2025-01-01").ends(2, {"compares with a date"}));
    EXPECT_TRUE(command("convert . --where a=b").ends(2, {"--history"}));
}

}  // namespace
}  // namespace depotwise::test
