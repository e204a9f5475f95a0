#include "writings.hpp"

#include <fmt/format.h>

#include "io/units/parse.hpp"
#include "written_tables.hpp"

namespace depotwise::test {
namespace {

/// A unit's spellings in a header and in a cell, and how many of it make one of the instance's.
struct Spelling {
    std::vector<std::string> in_header;
    std::vector<std::string> in_cell;
    double factor = 1;
};
using Spellings = std::vector<Spelling>;
using Names = std::vector<std::string>;

const Spellings weight_spellings{{{"{} (kg)", "{}_kg", "{} in Kilogramm"}, {"{} kg", "{}kg"}, 1},
                                 {{"{} [t]", "{} (tonnes)", "{} en toneladas"}, {"{} t"}, 0.001},
                                 {{"{} (lbs)", "{}, lb"}, {"{} lb"}, 1 / 0.45359237}};
const Spellings time_spellings{{{"{} (h)", "{} in Stunden", "{} [uur]"}, {"{} h", "{} hrs"}, 1},
                               {{"{} [minutes]", "{}_min", "{} (Min.)"}, {"{} min", "{}mn"}, 60},
                               {{"{} (s)", "{} en segundos"}, {"{} sec"}, 3600}};
const Spellings speed_spellings{{{"{} (km/h)", "{}_kmh"}, {"{} km/h", "{}kph"}, 1},
                                {{"{} [mph]"}, {"{} mph"}, 1 / 1.609344},
                                {{"{} (m/s)"}, {"{} m/s"}, 1 / 3.6}};

Spellings cost_spellings(double days) {
    return {{{"{}", "{} (EUR)", "{} per day", "{} €/Tag"}, {"€{} a day", "{} EUR/day"}, 1},
            {{"Weekly {}", "{} per week", "{} (€/semaine)"}, {"{} €/week"}, days / 52},
            {{"Monthly {}", "{} pro Monat", "{} mensuel", "{} p/m"}, {"€ {} pcm"}, days / 12},
            {{"Annual {} (€)", "{} (€ p.a.)", "{} per jaar", "{} anual"}, {"{} EUR/yr"}, days},
            {{"{} (k€/year)", "{} [TEUR p.a.]"}, {"{} k€/an"}, days / 1000}};
}

class Writer {
public:
    explicit Writer(base::Random& random)
        : random_(random),
          days_(random.chance(0.7) ? 250 : 300),
          flawed_(random.chance(0.15) ? random.below(3) : -1) {}

    Writing write(const ScratchFolder& folder) {
        const std::vector<WrittenTable> tables{customers(), depots(), settings()};
        writing_.path = random_.chance(0.4) ? save_as_workbook(tables, folder, random_)
                                            : save_as_text(tables, folder, random_);
        for (const auto& table : tables) writing_.text += text_of(table, ';', '.');
        return writing_;
    }

private:
    using Column = std::vector<WrittenCell>;
    enum Flaw { pallets_against_weight, two_currencies, rent_by_area };

    template <typename Item>
    const Item& any_of(const std::vector<Item>& items) {
        return items[random_.below(static_cast<int>(items.size()))];
    }

    /// With its unit in the header, or with one in each cell.
    Column measured(const Names& names, const std::vector<double>& values, const Spellings& units) {
        const bool in_header = random_.chance(0.6);
        const auto& common = any_of(units);
        const std::string pattern = in_header ? any_of(common.in_header) : "{}";
        Column column{{fmt::format(fmt::runtime(pattern), any_of(names))}};
        for (const double value : values) {
            const auto& unit = in_header || random_.chance(0.7) ? common : any_of(units);
            column.push_back({in_header ? "{}" : any_of(unit.in_cell), value * unit.factor});
        }
        return column;
    }

    template <typename Place>
    std::vector<Column> places(const std::vector<Place>& all, const Names& id_names) {
        std::vector<Column> columns{{{any_of(id_names)}},
                                    {{any_of(Names{"lat", "Latitude", "Breitengrad"})}},
                                    {{any_of(Names{"lon", "LNG", "Lengtegraad", "Longitud"})}}};
        for (const auto& place : all) {
            const auto [lon, lat] = place.position.value_or(Position{});
            columns[0].push_back({place.id});
            columns[1].push_back({"{}", lat});
            columns[2].push_back({"{}", lon});
        }
        return columns;
    }

    Column deviations() {
        std::vector<double> loads;
        Column shares{{any_of(Names{"deviation", "Abweichung", "Écart"})}};
        for (const auto& customer : instance_.customers) {
            loads.push_back(customer.deviation);
            shares.push_back({"{}%", 100 * customer.deviation / customer.demand});
        }
        if (random_.chance(0.4)) return shares;
        return measured({"deviation", "Afwijking", "Desviación"}, loads, weight_spellings);
    }

    Column service_times() {
        std::vector<double> hours;
        Column clock{{any_of(Names{"service_time", "Stop time (hh:mm)"})}};
        for (const auto& customer : instance_.customers) {
            hours.push_back(customer.service_time);
            clock.push_back({std::string(as_clock), customer.service_time});
        }
        if (random_.chance(0.3)) return clock;
        return measured({"Service time", "Standzeit", "Temps de service", "Lostijd", "Unloading"},
                        hours, time_spellings);
    }

    WrittenTable customers() {
        auto columns =
            places(instance_.customers, {"id", "Customer No.", "Kunde", "Klantnummer", "Cliente"});
        std::vector<double> demands;
        for (const auto& customer : instance_.customers) demands.push_back(customer.demand);
        columns.push_back(measured({"demand", "Order Qty", "Bedarf", "Poids", "Vraag", "Cantidad"},
                                   demands, weight_spellings));
        columns.push_back(deviations());
        columns.push_back(service_times());
        return shuffled("customers", std::move(columns));
    }

    WrittenTable depots() {
        auto columns = places(instance_.depots, {"id", "Site", "Standort", "Entrepôt", "Almacén"});
        std::vector<double> rents;
        std::vector<double> capacities;
        for (const auto& depot : instance_.depots) {
            rents.push_back(depot.opening_cost);
            capacities.push_back(depot.capacity.value_or(0));
        }
        auto rent = measured({"Rent", "Fixed cost", "Miete", "Loyer", "Huur", "Alquiler"}, rents,
                             cost_spellings(days_));
        if (flawed_ == rent_by_area) rent[0].text = writing_.flaw = "Rent (EUR/m2/year)";
        if (flawed_ == two_currencies) {
            rent[1].text = "£{}";
            rent[2].text = "€{}";
            writing_.flaw = "EUR";
        }
        columns.push_back(std::move(rent));
        columns.push_back(measured({"capacity", "Throughput", "Kapazität", "Capacité"}, capacities,
                                   weight_spellings));
        return shuffled("depots", std::move(columns));
    }

    WrittenTable settings() {
        WrittenTable table{"settings", {{{"setting"}, {"value"}}}};
        auto& flags = writing_.options.settings;
        const auto add = [&](const Names& names, double value, const Spellings& units,
                             std::optional<io::Amount>& flag) {
            if (random_.chance(0.7)) return table.rows.push_back(measured(names, {value}, units));
            const auto& unit = any_of(units);
            const auto text = fmt::format(fmt::runtime(any_of(unit.in_cell)), 1);
            flag = {value * unit.factor, io::split_amount(text).value_or(io::WrittenAmount{}).unit};
        };
        const auto& vehicle = instance_.vehicle;
        const Spellings pallets{{{"{} (pallets)"}, {"{} PAL"}, 0.01}};
        if (flawed_ == pallets_against_weight) writing_.flaw = "cannot be converted";
        add({"vehicle_capacity", "Payload", "Nutzlast"}, vehicle.capacity,
            flawed_ == pallets_against_weight ? pallets : weight_spellings, flags.vehicle_capacity);
        add({"Vehicle cost", "Fahrzeugkosten"}, vehicle.cost, cost_spellings(days_),
            flags.vehicle_cost);
        add({"max_duration", "Shift length", "Durée maximale"}, vehicle.max_duration.value_or(0),
            time_spellings, flags.max_duration);
        add({"speed", "Vitesse", "Snelheid"}, vehicle.speed, speed_spellings, flags.speed);
        add({"Travel cost", "scale"}, instance_.travel.scale,
            {{{"{}", "{} (EUR/km)"}, {"{} €/km"}, 1}, {{"{} per mile"}, {"€{}/mi"}, 1.609344}},
            flags.cost_per_km);
        if (days_ != 250 && random_.chance(0.5)) {
            flags.days_per_year = days_;
        } else if (days_ != 250) {
            table.rows.push_back({{"Days per year"}, {"{}", days_}});
        }
        return table;
    }

    WrittenTable shuffled(std::string name, std::vector<Column> columns) {
        if (random_.chance(0.3)) columns.emplace_back(columns[0].size(), WrittenCell{"Remark"});
        random_.shuffle(columns);
        WrittenTable table{std::move(name), std::vector<Column>(columns[0].size())};
        for (const auto& column : columns) {
            for (std::size_t row = 0; row < column.size(); ++row)
                table.rows[row].push_back(column[row]);
        }
        if (random_.chance(0.3)) table.rows.insert(table.rows.begin(), {{"Export of 3 March"}});
        return table;
    }

    base::Random& random_;
    Instance instance_ = written_instance();
    double days_;
    int flawed_;
    Writing writing_;
};

}  // namespace

Instance written_instance() {
    const auto shop = [](const char* id, Position at, double demand, double more, double minutes) {
        return Customer{.id = id,
                        .position = at,
                        .demand = demand,
                        .deviation = more,
                        .service_time = minutes / 60};
    };
    const auto site = [](const char* id, Position at, double capacity, double rent) {
        return Depot{.id = id, .position = at, .opening_cost = rent, .capacity = capacity};
    };
    return {.vehicle = {.capacity = 3500, .cost = 150, .max_duration = 4.5, .speed = 54},
            .depots = {site("West", {4.4, 52.09}, 5200, 420), site("Mid", {5.31, 52.02}, 4100, 420),
                       site("East", {6.1, 52.15}, 9300, 610.5)},
            .customers = {shop("Ann", {6.85, 52.22}, 1200, 300, 45),
                          shop("Bob", {6.09, 52.5}, 1450, 580, 30),
                          shop("Café Cas", {5.91, 51.98}, 820, 82, 20),
                          shop("Dirk", {4.9, 52.37}, 1900, 950, 75),
                          shop("Eva", {5.86, 51.84}, 1010.5, 0, 15)},
            .travel = {.scale = 1.2},
            .geographic = true};
}

Writing write_somehow(const ScratchFolder& folder, base::Random& random) {
    return Writer(random).write(folder);
}

}  // namespace depotwise::test
