#include "io/columns/statuses.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "io/cells/words.hpp"
#include "io/columns/condition.hpp"

namespace depotwise::io {
namespace {

/// In English, German, French, Dutch and Spanish. "wc-cancelled" is WooCommerce's.
bool says_cancelled(std::string_view text) {
    constexpr std::string_view words =
        "void voided canc cxl cncl deleted failed declined refused refunded rejected abgelehnt "
        "abgesagt abgebrochen geloscht refuse refusee rejete rejetee supprime supprimee afgewezen "
        "geweigerd vervallen verwijderd rechazado rechazada";
    constexpr std::string_view stems =
        "cancel wccancel wcfailed wcrefunded iscancel ordercancel storn annul geannul anulad "
        "anulac";
    const auto key = key_of(text);
    const auto begins = [&](auto stem) { return key.starts_with(stem); };
    return !key.empty() && (rank_among(key, words) || std::ranges::any_of(words_in(stems), begins));
}

/// Documents that have a positive quantity, though nothing goes out to a customer.
bool says_no_sale(std::string_view text) {
    return rank_among(
               key_of(text),
               "quote quotation quotationsent draft wccheckoutdraft creditmemo creditnote "
               "salescreditmemo return returnorder returnedorder angebot angebotgesendet "
               "entwurf gutschrift retoure reklamation devis devisenvoye brouillon avoir "
               "retour offerte offerteverzonden concept creditnota creditfactuur retourorder "
               "presupuesto presupuestoenviado cotizacion borrador abono devolucion")
        .has_value();
}

bool says_inactive(std::string_view text) {
    return rank_among(key_of(text),
                      "inactive closed blocked archived deleted disabled lost inaktiv geschlossen "
                      "gesperrt archiviert geloscht inactif ferme bloque archive inactief "
                      "gesloten geblokkeerd gearchiveerd inactivo cerrado bloqueado archivado baja")
        .has_value();
}

/// "Cancelled at", "Storno" or SAP's "Reason for rejection", but not "Cancelled qty".
bool heads_cancellations(std::string_view heading) {
    const auto key = key_of(heading);
    return (says_cancelled(heading) ||
            has_stem(key, "cancel storn annul rejection absagegrund abgru")) &&
           !has_stem(
               key,
               "qty quanti menge aantal cantidad amount fee policy deadline before until able");
}

bool is_mark(std::string_view text) {
    return !text.empty() && parse_yes_no(text).value_or(true) &&
           !rank_among(folded(text), "- null none nan nat n/a 00 00000000 0000-00-00");
}

/// How a column's cells tell the rows that may not count.
struct Marking {
    bool (*marks)(std::string_view);
    /// The marks are dates or reasons, so the rows to keep are the easier to name.
    bool any_text = false;
};

Marking marking_of_orders(std::string_view heading) {
    if (heads_cancellations(heading)) return {is_mark, true};
    return {[](std::string_view text) { return says_cancelled(text) || says_no_sale(text); }};
}

/// Among places, only a column that is headed so counts: a shop may be "Closed" on Mondays.
std::optional<Marking> marking_of_places(std::string_view heading) {
    const auto key = key_of(heading);
    if (says_inactive(heading)) return Marking{is_mark, true};
    if (rank_among(key, "active isactive aktiv actif actief activo"))
        return Marking{[](std::string_view text) { return parse_yes_no(text) == false; }};
    if (has_stem(key, "status statut estado") || key == "etat") return Marking{says_inactive};
    return std::nullopt;
}

struct Status {
    std::string_view text;
    bool marked = false;
};

/// The different texts of a column, and how many rows they mark.
struct StatusColumn {
    std::vector<Status> statuses;
    std::size_t marked_rows = 0;

    std::string listed(bool marked) const {
        std::vector<std::string_view> texts;
        for (const auto& status : statuses) {
            if (status.marked == marked) texts.push_back(status.text);
        }
        return fmt::format("{}", fmt::join(texts, "|"));
    }

    bool has_no_sale() const {
        return std::ranges::any_of(statuses, [](const Status& status) {
            return status.marked && says_no_sale(status.text);
        });
    }
};

/// Absent if the column has more texts than a status has.
std::optional<StatusColumn> statuses_in(const Records& records,
                                        const std::vector<std::size_t>& rows, std::size_t column,
                                        Marking marking, Column demand) {
    constexpr std::size_t most_statuses = 40;
    StatusColumn found;
    for (const auto row : rows) {
        const auto text = records.table().cell(row, column).text;
        const auto known = std::ranges::find(found.statuses, text, &Status::text);
        const bool fresh = known == found.statuses.end();
        const bool marked = fresh ? marking.marks(text) : known->marked;
        // A negative row takes back an order that stands in another, so it must stay.
        if (marked && records.cell(row, demand).text.find_first_of("-(") != std::string_view::npos)
            continue;
        found.marked_rows += marked ? 1 : 0;
        if (!fresh || (marking.any_text && marked)) continue;
        if (found.statuses.size() == most_statuses) return std::nullopt;
        found.statuses.push_back({text, marked});
    }
    return found;
}

}  // namespace

void warn_of_statuses(const Records& records, const std::vector<std::size_t>& rows,
                      Reading& reading) {
    const auto prefix = prefix_of(records.kind());
    const bool orders = prefix.empty();
    const auto demand = orders ? records.column("demand") : Column{};
    for (std::size_t column = 0; column < records.width(); ++column) {
        const auto heading = records.heading(column);
        const bool status = orders && records.column("status").index == column;
        if (heading.empty() || reading.ignores(heading) || (records.uses(column) && !status))
            continue;
        const auto marking = orders ? marking_of_orders(heading) : marking_of_places(heading);
        const auto found =
            marking ? statuses_in(records, rows, column, *marking, demand) : std::nullopt;
        if (!marking || !found || found->marked_rows == 0) continue;
        const auto filter =
            fmt::format("{}{}{}{}", prefix, heading,
                        marking->any_text ? "=" : "!=", found->listed(!marking->any_text));
        const auto* const what = !orders                ? "inactive"
                                 : found->has_no_sale() ? "no sale"
                                                        : "cancelled";
        reading.warn(
            fmt::format("{}: {} marks {} of {} as {}, and they count {}; {} leaves them out",
                        records.table().source(), shown(heading), found->marked_rows,
                        counted(rows.size(), "row"), what, orders ? "as orders" : "like the others",
                        where_flag(filter)));
    }
}

}  // namespace depotwise::io
