#include "io/columns/concerns.hpp"

#include <array>

namespace depotwise::io {

constexpr Concern window_concern{
    .words = "earliest latest tw window windows opens closes readytime duetime twstart twend",
    .stems =
        "timewindow deliverywindow openinghours openingtime closingtime openfrom openuntil "
        "deliveryhours timeslot deliveryslot zeitfenster offnungszeit lieferfenster fruhest "
        "spatest creneau fenetre horaire plustot plustard tijdvenster venstertijd openingstijd "
        "vroegst ventana horario franja",
    .advice =
        "a place has one window, in the columns earliest and latest or as in 08:00-12:00 under "
        "window, which `column` can name"};
constexpr Concern frequency_concern{
    .stems =
        "frequen frecuencia rhythmus haufigkeit turnus deliveriesper deliveriesweek visitsper "
        "visitsweek dropsper dropsweek ordersper deliverydays liefertage lieferungenpro "
        "leverdagen leveringenper joursdelivraison livraisonspar diasdeentrega entregaspor",
    .field = "probability",
    .assumption = "each customer orders its demand every day"};
constexpr Concern vehicle_type_concern{
    .stems =
        "vehicletype trucktype vehicleclass allowedvehicle vehiclerestriction maxvehiclesize "
        "vehiclesize truckrestriction accessrestriction weightlimit weightrestriction heightlimit "
        "heightrestriction maxheight "
        "taillift fahrzeugtyp fahrzeugart fahrzeugklasse typedevehicule typevehicule voertuigtype "
        "tipodevehiculo tipovehiculo",
    .advice =
        "the types that may visit a customer go under vehicles or forbidden_vehicles, as in \"van; "
        "truck\", and every "
        "site can have every type"};

namespace {

constexpr Concern demand_concern{.words = "qty qte load kg",
                                 .stems =
                                     "demand quantit weight volume pallet palet menge bedarf "
                                     "gewicht poids cantidad peso hoeveelheid",
                                 .field = "demand"};
constexpr std::string_view cost_words =
    "rent rents rental lease fee fees cost costs cout couts frais price tarif tariff";
constexpr std::string_view cost_stems =
    "miete kosten preis pacht huur prijs loyer prix alquiler coste costo precio overhead opex "
    "capex redevance";

constexpr std::array customer_concerns{
    window_concern,
    vehicle_type_concern,
    frequency_concern,
    Concern{.stems = "pickup backhaul abholung abholmenge ramasse ophaal recogida",
            .what = "pickups"},
    Concern{.stems = "releasetime", .field = "release_time"},
    Concern{.words = "sd std stdev stddev sigma",
            .stems = "deviation variation variability variance abweichung ecart afwijking "
                     "desviacion peak maxdemand",
            .field = "deviation"},
    Concern{.words = "minutes",
            .stems = "servicetime waittime waitingtime handlingtime wartezeit duration unload "
                     "dauer duree duur duracion",
            .field = "service_time"},
    Concern{.words = cost_words, .stems = "penalt outsourc", .field = "penalty"},
    demand_concern};

constexpr std::array depot_concerns{
    window_concern,
    vehicle_type_concern,
    Concern{
        .stems =
            "handling variablecost costperunit costperpallet costperkg umschlagkosten "
            "variablekosten manutention coutvariable variabelekosten manipulacion costevariable",
        .field = "handling_cost"},
    Concern{.stems = "loadingtime ladezeit tempsdechargement laadtijd tiempodecarga",
            .field = "loading_time"},
    Concern{.words = cost_words, .stems = cost_stems, .field = "opening_cost", .vital = true},
    Concern{
        .words = "rates budget tax charges",
        .stems =
            "expense expenditure invest lasten ausgaben aufwand depense uitgaven gasto inversion",
        .field = "opening_cost"},
    Concern{.words = "vehicles trucks vans lkw",
            .stems = "fleet fahrzeuge vehicules voertuigen vehiculos",
            .field = "max_vehicles"},
    Concern{
        .words = "limit",
        .stems =
            "capacit capacid kapazit throughput pallet palet stellplatz volume umschlag debitmax",
        .field = "capacity"}};

constexpr std::array vehicle_concerns{
    Concern{.words = "start end break breaks pause earliest latest depot base overtime",
            .stems = "starttime endtime shiftstart shiftend homedepot",
            .what = "a type's own hours, breaks, overtime or depot"}};

constexpr std::array distance_concerns{
    Concern{.words = "time minutes seconds hours",
            .stems = "duration traveltime drivetime fahrzeit dauer duree temps reistijd rijtijd "
                     "duracion tiempo",
            .field = "time",
            .only_if_timed = true},
    Concern{.words = "toll tolls tol cost costs maut",
            .stems = "peage peaje kosten",
            .what = "costs for single roads"}};

}  // namespace

std::span<const Concern> concerns_of(const TableKind& kind) {
    if (&kind == &customers_kind) return customer_concerns;
    if (&kind == &depots_kind) return depot_concerns;
    if (&kind == &vehicles_kind) return vehicle_concerns;
    if (&kind == &distances_kind) return distance_concerns;
    return {};
}

}  // namespace depotwise::io
