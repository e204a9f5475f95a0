#include "io/units/measures.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

constexpr auto all_measures = std::to_array<Measure>({
    {Dimension::share, "%", 0.01,
     "pct percent percentage prozent pourcent pourcentage procent porcentaje"},

    {Dimension::time, "h", 1,
     "hr hrs hour hours hhmm hmm hhmmss hmmss std stunde stunden heure heures u uur "
     "uren hora horas"},
    {Dimension::time, "min", 1.0 / 60, "mins mn minute minutes minuten minuut minuto minutos"},
    {Dimension::time, "mm:ss", 1.0 / 60, "mmss mss"},
    {Dimension::time, "s", 1.0 / 3600,
     "sec secs second seconds sek sekunde sekunden seconde secondes seconden "
     "seg segundo segundos"},
    {Dimension::time, "ms", 1.0 / 3'600'000, "millisecond milliseconds"},

    {Dimension::period, "day", 0,
     "d days workday tag tage arbeitstag jour jours dag dagen werkdag dia dias"},
    {Dimension::period, "week", 1.0 / 52,
     "wk weeks woche wochen semaine semaines sem weken semana semanas"},
    {Dimension::period, "fortnight", 1.0 / 26, "2weeks 2wochen 2semaines 2weken 2semanas"},
    {Dimension::period, "4 weeks", 1.0 / 13, "4weeks 4wochen 4semaines 4weken 4semanas"},
    {Dimension::period, "month", 1.0 / 12,
     "mo mth mon months kalendermonat monat monate mois maand maanden mnd mes meses"},
    {Dimension::period, "quarter", 1.0 / 4,
     "qtr quarters quartal trimestre kwartaal 3months 3monate 3mois 3maanden 3meses"},
    {Dimension::period, "half-year", 1.0 / 2,
     "halfyear halbjahr semestre halfjaar 6months 6monate 6mois 6maanden 6meses"},
    {Dimension::period, "year", 1,
     "a y yr yrs years kalenderjahr annum anno jahr jahre an ans annee jaar jr ano anos 52weeks "
     "12months "
     "12monate 12mois 12maanden 12meses"},

    {Dimension::distance, "km", 1,
     "kms kilometre kilometres kilometer kilometers kilometern kilometro "
     "kilometros"},
    {Dimension::distance, "m", 0.001, "metre metres meter meters metern metro metros"},
    {Dimension::distance, "mi", 1.609344, "mile miles meile meilen mijl mijlen milla millas"},
    {Dimension::distance, "ft", 0.0003048, "foot feet"},
    {Dimension::distance, "yd", 0.0009144, "yard yards"},

    {Dimension::area, "m2", 1, "sqm qm"},
    {Dimension::area, "sq ft", 0.09290304, "sqft ft2 sf"},

    {Dimension::weight, "kg", 1,
     "kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes "
     "kilogramo kilogramos"},
    {Dimension::weight, "g", 0.001, "gr gram grams gramm gramme grammes gramo gramos"},
    {Dimension::weight, "t", 1000,
     "tonnage mt tn tne ton tons tonne tonnes tonnen tonelada toneladas metricton "
     "metrictons"},
    {Dimension::weight, "lb", 0.45359237, "lbs pound pounds"},
    {Dimension::weight, "oz", 0.028349523125, "ounce ounces"},
    {Dimension::weight, "short tons", 907.18474, "shortton shorttons uston ustons"},

    {Dimension::volume, "l", 1, "ltr litre litres liter liters litro litros dm3"},
    {Dimension::volume, "ml", 0.001, "cm3"},
    {Dimension::volume, "hl", 100, "hectolitre hectolitres hectoliter hektoliter hectolitros"},
    {Dimension::volume, "m3", 1000,
     "cbm cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter kuub "
     "metrescubes metroscubicos"},
    {Dimension::volume, "cu ft", 28.316846592, "cuft ft3 cft cubicfeet"},

    {Dimension::count, "units", 0,
     "unit piece pieces pc pcs pce ea each item items st stk stuck stueck "
     "einheiten unite unites stuk stuks eenheden ud uds unidad unidades pieza "
     "piezas"},
    {Dimension::count, "pallets", 0,
     "pallet pal plt plts pll palette paletten palettes pale pales palet "
     "palets europallets europaletten palletspaces palletplaces stellplatze "
     "palettenplatze palletplaatsen"},
    {Dimension::count, "cases", 0, "case cs caisse caisses"},
    {Dimension::count, "boxes", 0,
     "box bx carton cartons ctn karton kartons kar doos dozen caja cajas"},
    {Dimension::count, "crates", 0, "crate kiste kisten krat kratten"},
    {Dimension::count, "parcels", 0,
     "parcel package packages pkg paket pakete colis collo colli pakket "
     "pakketten paquete paquetes bulto bultos"},
    {Dimension::count, "roll cages", 0,
     "rollcage rollcages cage cages rollcontainer rollcontainers "
     "rolcontainer rolcontainers rolls"},
    {Dimension::count, "bags", 0, "bag sack sacks sacke sac sacs zak zakken saco sacos"},
    {Dimension::count, "barrels", 0,
     "barrel bbl keg kegs drum drums fass fasser futs vaten barriles"},
    {Dimension::count, "totes", 0, "tote"},
    {Dimension::count, "gallons", 0, "gal gallon"},
    {Dimension::count, "loading metres", 0,
     "ldm loadingmetres loadingmeters lademeter laadmeter laadmeters"},

    {Dimension::money, "EUR", 0, "€ eur euro euros"},
    {Dimension::money, "GBP", 0, "£ gbp sterling"},
    {Dimension::money, "$", 0, "dollar dollars dolares"},
    {Dimension::money, "USD", 0, "usd us$"},
    {Dimension::money, "CAD", 0, "cad c$ ca$"},
    {Dimension::money, "AUD", 0, "aud a$ au$"},
    {Dimension::money, "NZD", 0, "nzd nz$"},
    {Dimension::money, "MXN", 0, "mxn"},
    {Dimension::money, "BRL", 0, "brl r$"},
    {Dimension::money, "CHF", 0, "chf sfr franken"},
    {Dimension::money, "kr", 0, ""},
    {Dimension::money, "SEK", 0, "kronor"},
    {Dimension::money, "NOK", 0, "nok"},
    {Dimension::money, "DKK", 0, "dkk"},
    {Dimension::money, "PLN", 0, "pln zł"},
    {Dimension::money, "CZK", 0, "czk kc"},
    {Dimension::money, "HUF", 0, "huf"},
    {Dimension::money, "RON", 0, "ron"},
    {Dimension::money, "ZAR", 0, "zar"},
    {Dimension::money, "TRY", 0, "try"},
    {Dimension::money, "AED", 0, "aed"},
    {Dimension::money, "SGD", 0, "sgd s$"},
    {Dimension::money, "HKD", 0, "hkd hk$"},
    {Dimension::money, "ARS", 0, "ars"},
    {Dimension::money, "CLP", 0, "clp"},
    {Dimension::money, "COP", 0, "cop"},
    {Dimension::money, "INR", 0, "₹ inr"},
    {Dimension::money, "¥", 0, ""},
    {Dimension::money, "JPY", 0, "jpy yen"},
    {Dimension::money, "CNY", 0, "cny rmb"},
});

struct PeriodWords {
    std::string_view period;
    std::string_view adjectives;
    std::string_view prefixes;
};

constexpr auto period_words = std::to_array<PeriodWords>({
    {"day",
     "daily taglich tagliche taglicher taeglich tagl journalier journaliere journaliers "
     "quotidien quotidienne dagelijks dagelijkse diario diaria diarios",
     "daily tages dag"},
    {"week",
     "weekly pw wochentlich wochentliche woechentlich hebdomadaire hebdo wekelijks "
     "wekelijkse semanal semanales",
     "weekly wochen week"},
    {"fortnight", "fortnightly", ""},
    {"half-year", "semiannual halfyearly halbjahrlich semestriel halfjaarlijks semestral", ""},
    {"month",
     "monthly pm pcm mtl monatl monatlich monatliche monatlicher mensuel mensuelle "
     "mensuels mensuelles maandelijks maandelijkse mensual mensuales",
     "monthly monats maand"},
    {"quarter", "quarterly vierteljahrlich quartalsweise trimestriel trimestrielle trimestral",
     "quarterly quartals kwartaal"},
    {"year",
     "annual annually annualised annualized yearly pa pj jahrl jahrlich jahrliche "
     "jahrlicher jaehrlich jaehrliche annuel annuelle annuels annuelles jaarlijks "
     "jaarlijkse anual anuales",
     "annual yearly jahres jaar"},
});

}  // namespace

const Measure* measure_named(std::string_view key) {
    static const auto by_key = [] {
        std::unordered_map<std::string_view, const Measure*> index;
        for (const auto& measure : all_measures) {
            index.emplace(measure.name, &measure);
            for (const auto word : words_in(measure.words)) index.emplace(word, &measure);
        }
        return index;
    }();
    const auto found = by_key.find(key);
    return found == by_key.end() ? nullptr : found->second;
}

const Measure* period_of_adjective(std::string_view key) {
    for (const auto& words : period_words) {
        if (rank_among(key, words.adjectives)) return measure_named(words.period);
    }
    return nullptr;
}

const Measure* strip_period(std::string_view& key) {
    constexpr std::size_t shortest_noun = 4;
    for (const auto& words : period_words) {
        for (const auto prefix : words_in(words.prefixes)) {
            if (!key.starts_with(prefix) || key.size() < prefix.size() + shortest_noun) continue;
            key.remove_prefix(prefix.size());
            return measure_named(words.period);
        }
    }
    return nullptr;
}

std::string_view noun_for(const Measure& measure) {
    using enum Dimension;
    const Dimension dimension = measure.dimension;
    if (dimension == time) return "time";
    return dimension == weight || dimension == volume || dimension == count ? "qty" : "";
}

bool same_currency(const Measure& a, const Measure& b) {
    constexpr auto shared_signs = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"$", "USD CAD AUD NZD MXN SGD HKD ARS CLP COP"},
         {"kr", "SEK NOK DKK"},
         {"¥", "JPY CNY"}});
    return &a == &b || std::ranges::any_of(shared_signs, [&](const auto& shared) {
        return (a.name == shared.first && rank_among(b.name, shared.second)) ||
               (b.name == shared.first && rank_among(a.name, shared.second));
    });
}

}  // namespace depotwise::io
