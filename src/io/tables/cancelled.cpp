#include "io/tables/cancelled.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/tables/condition.hpp"
#include "io/tables/words.hpp"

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

/// "Cancelled at", "Storno" or SAP's "Reason for rejection", but not "Cancelled qty".
bool heads_cancellations(std::string_view heading) {
    const auto key = key_of(heading);
    const auto has_one_of = [&](std::string_view stems) {
        return std::ranges::any_of(words_in(stems),
                                   [&](auto stem) { return key.find(stem) != std::string::npos; });
    };
    return (says_cancelled(heading) ||
            has_one_of("cancel storn annul rejection absagegrund abgru")) &&
           !has_one_of(
               "qty quanti menge aantal cantidad amount fee policy deadline before until able");
}

bool is_mark(std::string_view text) {
    return !text.empty() && parse_yes_no(text).value_or(true) &&
           !rank_among(folded(text), "- null none nan nat n/a 00 00000000 0000-00-00");
}

/// The number of rows with each text. Empty if there are more texts than a status has.
std::map<std::string_view, std::size_t> statuses_in(const Table& table, std::size_t column,
                                                    const std::vector<std::size_t>& rows,
                                                    bool any_number) {
    constexpr std::size_t most_statuses = 40;
    std::map<std::string_view, std::size_t> counts;
    for (const auto row : rows) {
        ++counts[table.cell(row, column).text];
        if (counts.size() > most_statuses && !any_number) return {};
    }
    return counts;
}

void review_status(const Records& records, const std::vector<std::size_t>& rows, std::size_t column,
                   Reading& reading) {
    const auto heading = records.heading(column);
    const bool flags = heads_cancellations(heading);
    std::vector<std::string_view> cancelled;
    std::vector<std::string_view> standing;
    std::size_t count = 0;
    for (const auto& [text, times] : statuses_in(records.table(), column, rows, flags)) {
        const bool marked = flags ? is_mark(text) : says_cancelled(text);
        (marked ? cancelled : standing).push_back(text);
        count += marked ? times : 0;
    }
    if (count == 0) return;
    // Where the marks are dates or reasons, the rows to keep are the easier to name.
    const auto filter = flags ? fmt::format("{}={}", heading, fmt::join(standing, "|"))
                              : fmt::format("{}!={}", heading, fmt::join(cancelled, "|"));
    reading.warn(fmt::format(
        "{}: {} marks {} of {} as cancelled, and they count as orders; {} leaves them out",
        records.table().source(), shown(heading), count, counted(rows.size(), "row"),
        where_flag(filter)));
}

}  // namespace

void warn_of_cancelled(const Records& records, const std::vector<std::size_t>& rows,
                       Reading& reading) {
    const auto demand = records.column("demand");
    std::vector<std::size_t> orders;
    for (std::size_t column = 0; column < records.width(); ++column) {
        const auto holds = [&](auto field) { return records.column(field).index == column; };
        if (records.heading(column).empty() || holds("day") || holds("customer") ||
            holds("demand")) {
            continue;
        }
        if (orders.empty()) {
            // A negative row takes back an order that stands in another, so it must stay.
            std::ranges::copy_if(rows, std::back_inserter(orders), [&](auto row) {
                return records.cell(row, demand).text.find_first_of("-(") == std::string_view::npos;
            });
        }
        review_status(records, orders, column, reading);
    }
}

}  // namespace depotwise::io
