#include "faults/fault.hpp"

namespace depotwise::test {
namespace {

using CsvFault = Fault;

TEST_F(CsvFault, APointBesideDecimalCommasMarksThousands) {
    use("csv-comma-thousands");
    EXPECT_NEAR(cost(". --vehicle-capacity 2000 --deviation 0.1"), 1141.67, 0.005);

    folder.write("depots.csv", "id,lat,lon,rent\nU,52.11,5.06,1.200.000\nT,51.59,5.05,950.000\n");
    EXPECT_TRUE(command("convert . --vehicle-capacity 2000").ends(2, {"950.000", "--decimal"}));
    const auto depots = converted(". --vehicle-capacity 2000 --decimal comma").depots;
    EXPECT_EQ(depots.at(1).opening_cost, 950'000);
}

TEST_F(CsvFault, DecimalCommasInAnotherTableRaiseADoubt) {
    folder.write("customers.csv", "id,x,y,demand\nA,3,4,\"2,5\"\n");
    folder.write("depots.csv", "id,x,y,rent\nU,0,0,900\nT,1,1,1.500\n");
    EXPECT_TRUE(command("convert . --vehicle-capacity 9").ends(2, {"1.500", "--decimal comma"}));
    folder.write("customers.csv", "id;x;y;demand\nA;3;4;2,5\n");
    EXPECT_TRUE(command("convert . --vehicle-capacity 9").ends(0, {"1.500", "--decimal comma"}));
    folder.write("depots.csv", "id,x,y,rent\nU,0,0,900.5\nT,1,1,1.500\n");
    EXPECT_FALSE(contains(command("convert . --vehicle-capacity 9").err, "--decimal"));
    folder.write("settings.csv", "vehicle_capacity,3.500\n");
    EXPECT_TRUE(command("convert .").ends(0, {"3.500", "--decimal comma"}));
}

TEST_F(CsvFault, AShortRowIsNamed) {
    use("csv-short-row");
    converted(". --vehicle-capacity 90");
    EXPECT_TRUE(last.ends(0, {"arning", "depots.csv, row 3", "fewer cells"}));

    folder.write("depots.csv", "id;x;y;capacity\nN;0;0;\n");
    folder.write("customers.csv", "id\tx\ty\tdemand\tdeviation\nA\t1\t10\t4\nB\t0\t9\t40\t\n");
    converted(". --vehicle-capacity 90");
    EXPECT_TRUE(last.ends(0, {"customers.csv, row 2:"}));
    EXPECT_FALSE(contains(last.err, "depots.csv, row"));
}

TEST_F(CsvFault, TheHeadersOfExportsAreRead) {
    use("erp-headers");
    const std::string exported = "Ship Date,Ship-To,Shipped Qty";
    const auto read = converted("TABLES --history history.csv");
    edit("history.csv", exported, "day,customer,demand");
    const auto plain = converted("TABLES --history history.csv");
    EXPECT_EQ(to_json(read), to_json(plain));
    EXPECT_NE(plain.customers.at(0).demand, converted("TABLES").customers.at(0).demand);

    for (const char* header :
         {"Posting Date,Sell-to Customer No.,Quantity", "InvoiceDate,CustomerID,Cases",
          "Lieferdatum,Kunde,Menge", "Date de livraison,Code client,Qté",
          "Leverdatum,Debiteurnummer,Aantal", "Fecha de entrega,Cliente,Cantidad",
          "WADAT_IST,KUNNR,LFIMG", "Created at,Shipping Company,Lineitem quantity",
          "Order Date,Account Name,Pallets shipped", "Del Date,Cust Code,Qty Del",
          "Pakbondatum,Debiteurcode,Aantal colli", "Date BL,Tiers,Nb colis",
          "Fecha albarán,Cód. cliente,Nº de cajas",
          "purchase-date,buyer-name,quantity-purchased"}) {
        use("erp-headers");
        edit("history.csv", exported, header);
        auto instance = converted("TABLES --history history.csv");
        instance.units = {};
        EXPECT_EQ(to_json(instance), to_json(plain)) << header;
    }
}

TEST_F(CsvFault, AHeaderThatOnlySharesAWordIsNotTakenForAField) {
    use("erp-headers");
    folder.write("history.csv",
                 "Birth date,Customer group,Returned qty,Status\n1,Farm Shop,9,ok\n");
    EXPECT_TRUE(
        command("convert TABLES --history history.csv")
            .ends(2, {"no column for day", "no column for customer", "no column for demand"}));
}

TEST_F(CsvFault, ASecondQuantityIsNamedWithItsFlag) {
    use("erp-headers");
    folder.write("history.csv", "Ship Date,Ship-To,Ordered Qty,Shipped Qty\n1,Farm Shop,9,7\n");
    EXPECT_TRUE(command("convert TABLES --history history.csv")
                    .ends(0, {"Shipped Qty", "--column \"history.demand=Ordered Qty\""}));
}

}  // namespace
}  // namespace depotwise::test
