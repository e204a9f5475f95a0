#include "io/tables/fields.hpp"

#include <array>

namespace depotwise::io {
namespace {

using enum FieldType;

constexpr Field x_field{"x", number, "xcoord xcoordinate coordx easting"};
constexpr Field y_field{"y", number, "ycoord ycoordinate coordy northing"};
constexpr Field lat_field{"lat", degrees, "latitude breitengrad breedtegraad latitud"};
constexpr Field lon_field{"lon", degrees, "longitude lng long langengrad lengtegraad longitud"};
constexpr Field demand_field{"demand", number,
                             "qty quantity orderqty orderquantity orderedquantity dailydemand "
                             "meandemand averagedemand avgdemand volume weight load units pallets "
                             "menge aantal quantite cantidad"};

constexpr std::array customer_fields{
    Field{"id", text,
          "customerid customerno customernr customernumber customercode clientid accountno code "
          "customer client name customername clientname store location town city"},
    x_field,
    y_field,
    lat_field,
    lon_field,
    demand_field,
    Field{"deviation", number, "dev demanddeviation maxdeviation"},
    Field{"penalty", number, "penaltyperunit outsourcingcost"},
    Field{"expected", yes_no, "isexpected"},
    Field{"probability", share, "prob orderprobability chance"},
    Field{"service_time", number, "serviceduration stoptime unloadingtime"}};

constexpr std::array depot_fields{
    Field{"id", text,
          "depotid siteid warehouseid facilityid code depot site warehouse facility name depotname "
          "sitename location town city"},
    x_field,
    y_field,
    lat_field,
    lon_field,
    Field{"opening_cost", number, "fixedcost setupcost opencost depotcost sitecost rent cost"},
    Field{"capacity", number, "cap depotcapacity maxcapacity throughput"},
    Field{"vehicle_cost", number, "costpervehicle truckcost"},
    Field{"max_vehicles", number, "maximumvehicles maxtrucks vehiclelimit"},
    Field{"open", yes_no, "mustopen mustbeopen forced mandatory"}};

constexpr std::array distance_fields{
    Field{"from", text, "fromid originid origin source start fromname originname"},
    Field{"to", text, "toid destinationid destination dest target end toname destinationname"},
    Field{"distance", number, "dist roaddistance km kilometres kilometers miles length"}};

constexpr std::array order_fields{
    Field{"day", text, "deliverydate deliveryday date orderdate orderday datetime timestamp datum"},
    Field{"customer", text,
          "customerid customerno customernr customernumber customercode clientid accountno client "
          "customername clientname store town city name id"},
    demand_field};

constexpr std::array setting_fields{
    Field{"name", text, "instance"},
    Field{"vehicle_capacity", number, "capacity truckcapacity"},
    Field{"vehicle_cost", number, "costpervehicle truckcost"},
    Field{"max_duration", number, "maximumduration vehiclemaxduration"},
    Field{"speed", number, "vehiclespeed"},
    Field{"cost_per_km", number, "scale travelscale"},
    Field{"rounding", text, "travelrounding"}};

}  // namespace

const TableKind customers_kind{"customers", "customer clients stores", customer_fields};
const TableKind depots_kind{"depots", "depot sites warehouses facilities", depot_fields};
const TableKind distances_kind{"distances", "distance distancematrix matrix", distance_fields};
const TableKind history_kind{"history", "orders orderhistory", order_fields};
const TableKind days_kind{"days", "scenarios", order_fields};
const TableKind settings_kind{"settings", "parameters", setting_fields};

std::span<const TableKind* const> table_kinds() {
    static constexpr std::array kinds{&customers_kind, &depots_kind, &distances_kind, &history_kind,
                                      &days_kind};
    return kinds;
}

}  // namespace depotwise::io
