// Orders in the shapes that ERP systems and shops export.
#include "faults/exported_orders.hpp"

namespace depotwise::test {
namespace {

TEST_F(ExportedOrders, FurtherLinesBelongToTheOrderAbove) {
    const std::string shopify =
        "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Shipping Company\n"
        "#1,paid,2025-03-03 09:00:00 +0100,2,Tea,Ann\n#1,,2025-03-03 09:00:00 +0100,3,Jam,\n"
        "#2,voided,2025-03-03 11:00:00 +0100,8,Tea,Ann\n#2,,2025-03-03 11:00:00 +0100,16,Jam,\n"
        "#3,paid,2025-03-03 12:00:00 +0100,32,Tea,\n";
    EXPECT_EQ(mean_order(shopify), 29);
    EXPECT_TRUE(last.ends(0, {"further lines", "1 row without a customer, with", "2 of 5 rows"}));
    EXPECT_EQ(mean_order(shopify, "--where status!=voided"), 5);
    for (const std::string odoo :
         {"Order Reference;Order Date;Customer;Order Lines/Quantity",
          "Auftragsreferenz;Auftragsdatum;Kunde;Auftragspositionen/Menge",
          "Référence de la commande;Date de la commande;Client;Lignes de commande/Quantité",
          "Orderreferentie;Orderdatum;Klant;Orderregels/Aantal",
          "Referencia del pedido;Fecha de pedido;Cliente;Líneas del pedido/Cantidad"}) {
        EXPECT_EQ(mean_order(odoo + "\nS1;2025-03-03;Ann;2\n;;;3\n"), 5) << odoo;
    }
}

TEST_F(ExportedOrders, ASubtotalIsNoOrder) {
    EXPECT_EQ(mean_order("Delivery,Date,Customer,Qty\n81,2025-03-03,Ann,4\n81,,,4\n"), 4);
    EXPECT_EQ(mean_order("Customer,Date,Qty\nAnn,2025-03-03,4\nAnn Total,,4\nAnn,Summe,4\n"
                         "Ann,2025-03-04,2\n"),
              3);
    EXPECT_TRUE(last.ends(0, {"subtotals: row 3, 4"}));
}

TEST_F(ExportedOrders, AnSapListIsRead) {
    EXPECT_EQ(mean_order("24.03.2025  Lieferungen\n-------------\n"
                         "|Lieferung|Warenempf.|Ist-WA-Datum|Liefermenge|VME|Gewicht  |\n"
                         "|8001     |Ann       |13.03.2025  |      2,000|PAL|1.200,500|\n"
                         "|8002     |Ann       |14.03.2025  |      4,000|PAL|  900,000|\n"
                         "|*        |          |            |      6,000|PAL|2.100,500|\n"),
              3);
    EXPECT_FALSE(contains(last.err, "without a customer"));
}

TEST_F(ExportedOrders, AnOrdersTotalOnEachLineIsPointedOut) {
    const std::string lines =
        "Order,Date,Customer,Total weight\n1,1,Ann,4\n1,1,Ann,4\n2,2,Ann,3\n2,2,Ann,3\n3,3,Ann,2\n";
    EXPECT_TRUE(reading(lines + "3,3,Ann,2\n").ends(0, {"repeats the same \"Total weight\""}));
    EXPECT_FALSE(contains(reading(lines + "3,3,Ann,1\n").err, "repeats"));
}

TEST_F(ExportedOrders, ALineOfTextIsLeftOut) {
    EXPECT_EQ(mean_order("Date,Customer,Qty,Text\n1,Ann,4,\n1,Ann,,Ring twice\n"), 4);
    EXPECT_TRUE(last.ends(0, {"1 row without a quantity: row 3"}));
    EXPECT_TRUE(reading("Date,Customer,Qty\n1,Ann,\n").ends(2, {"--column demand="}));
}

TEST_F(ExportedOrders, ALedgerBooksOrdersAsNegative) {
    EXPECT_EQ(mean_order("Posting Date,Source No.,Quantity\n1,Ann,-4\n1,Ann,-2\n2,Ann,-4\n"
                         "2,Ann,2\n2,Supplier,500\n3,Supplier,500\n"),
              4);
    EXPECT_TRUE(last.ends(0, {"mostly negative", "1 return (positive rows)"}));
    EXPECT_EQ(mean_order("Datum;Kunde;Menge\n1;Ann;3-\n2;Ann;5-\n"), 4);
}

TEST_F(ExportedOrders, QuotesAndCreditNotesDrawAWarning) {
    EXPECT_TRUE(reading("day,customer,qty,Document Type\n1,Ann,1,Order\n1,Ann,2,Credit Memo\n")
                    .ends(0, {"as no sale", R"("Document Type!=Credit Memo")"}));
    EXPECT_TRUE(reading("jour;client;qté;Statut\n1;Ann;1;Bon de commande\n1;Ann;2;Devis\n")
                    .ends(0, {R"("Statut!=Devis")"}));
}

TEST_F(ExportedOrders, AWeekdayIsNoDay) {
    EXPECT_EQ(mean_order("Day,Date,Customer,Qty\nMon,2025-03-03,Ann,4\nMon,2025-03-10,Ann,2\n"), 3);
    EXPECT_TRUE(reading("Woche;Tag;Kunde;Menge\n1;Mo;Ann;4\n2;Mo;Ann;2\n")
                    .ends(2, {"row 3", "\"Mo\"", "column of dates"}));
    EXPECT_TRUE(reading("Month,Day,Customer,Qty\n1,3,Ann,4\n2,3,Ann,2\n").ends(2, {"\"Month\""}));
    EXPECT_EQ(mean_order("Week,Day,Customer,Qty\n1,3,Ann,4\n2,8,Ann,2\n"), 3);
    EXPECT_TRUE(reading("Fecha;Cliente;Uds.\nmar 14/01/2025;Ann;4\nmié 15/01/2025;Ann;4\n")
                    .ends(0, {"from 2025-01-14 to 2025-01-15"}));
}

TEST_F(ExportedOrders, TotalsForWeeksOrMonthsDrawAWarning) {
    const auto warned = [&](const std::vector<std::string>& days) {
        std::string history = "Date,Customer,Qty\n";
        for (const auto& day : days) history += day + ",Ann,4\n";
        return contains(reading(history).err, "weeks or months");
    };
    EXPECT_TRUE(warned({"2025-01-01", "2025-02-01", "2025-03-01", "2025-04-01"}));
    EXPECT_TRUE(warned({"2025-01", "2025-02"}));
    EXPECT_TRUE(warned({"Jan 2025", "Feb 2025"}));
    EXPECT_TRUE(warned({"2025-W01", "2025-W02"}));
    EXPECT_TRUE(warned({"KW 1", "KW 2"}));
    EXPECT_FALSE(warned({"2025-01-01", "2025-02-01", "2025-03-03", "2025-03-04"}));
    EXPECT_FALSE(warned({"1", "peak"}));
}

TEST_F(ExportedOrders, ADateThatStandsForNoneStopsWithItsFilter) {
    for (const std::string none : {"1900-01-01", "00000000", ""}) {
        const auto history = "Date,Customer,Qty\n2025-03-03,Ann,4\n" + none + ",Ann,9\n";
        EXPECT_TRUE(reading(history).ends(2, {"row 3", "--where \"Date!=" + none + '"'}));
        EXPECT_EQ(mean_order(history, "--where Date!=" + none), 4);
    }
}

TEST_F(ExportedOrders, TheColumnThatNamesTheCustomersIsTaken) {
    EXPECT_EQ(mean_order("Date,Customer ID,Customer Name,Qty\n1,17,Ann,4\n"), 4);
    EXPECT_EQ(mean_order("Datum;Besteld door: Code;Besteld door: Naam;Aantal\n1;17;Ann;4\n"), 4);
    edit("customers.csv", "Ann", "1");
    EXPECT_TRUE(reading("Id,Date,Customer,Qty\n1,1,Zoe,4\n").ends(2, {"none of its customers"}));
}

TEST_F(ExportedOrders, EachMeasureHasItsOwnColumnOfUnits) {
    for (const std::string header :
         {"Date;Customer;Delivery quantity;Sales unit;Weight;Weight unit",
          "Datum;Kunde;Liefermenge;VME;Weight;GewEinh"}) {
        const auto history = header + "\n1;Ann;2;PAL;500;KG\n1;Ann;3;KAR;2;TO\n";
        EXPECT_EQ(mean_order(history, "--column history.demand=Weight --vehicle-capacity 9t"),
                  2500);
        EXPECT_TRUE(reading(history, "--ignore-column Weight").ends(2, {"cannot be converted"}));
    }
    folder.write("orders.csv", "day,customer,Net weight,UoM\n1,Ann,8,PAL\n");
    EXPECT_EQ(converted(". --history orders.csv").units.load, "");
    EXPECT_TRUE(reading("day,customer,qty,Packed as\n1,Ann,2,pallet\n1,Ann,3,box\n")
                    .ends(0, {"history.unit=Packed as"}));
}

}  // namespace
}  // namespace depotwise::test
