#include "io/histories/cancelled.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "io/cells/words.hpp"
#include "io/histories/condition.hpp"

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

struct Status {
    std::string_view text;
    bool cancelled = false;
};

/// The different texts of a column, and how many orders they cancel.
struct StatusColumn {
    std::vector<Status> statuses;
    std::size_t cancelled_rows = 0;

    std::string listed(bool cancelled) const {
        std::vector<std::string_view> texts;
        for (const auto& status : statuses) {
            if (status.cancelled == cancelled) texts.push_back(status.text);
        }
        return fmt::format("{}", fmt::join(texts, "|"));
    }
};

/// Absent if the column has more texts than a status has. One of `flags` may have any number.
std::optional<StatusColumn> statuses_in(const Records& records,
                                        const std::vector<std::size_t>& rows, std::size_t column,
                                        bool flags) {
    constexpr std::size_t most_statuses = 40;
    const auto demand = records.column("demand");
    StatusColumn found;
    for (const auto row : rows) {
        const auto text = records.table().cell(row, column).text;
        const auto known = std::ranges::find(found.statuses, text, &Status::text);
        const bool fresh = known == found.statuses.end();
        const bool cancelled = !fresh  ? known->cancelled
                               : flags ? is_mark(text)
                                       : says_cancelled(text);
        // A negative row takes back an order that stands in another, so it must stay.
        if (cancelled &&
            records.cell(row, demand).text.find_first_of("-(") != std::string_view::npos)
            continue;
        found.cancelled_rows += cancelled ? 1 : 0;
        if (!fresh || (flags && cancelled)) continue;
        if (found.statuses.size() == most_statuses) return std::nullopt;
        found.statuses.push_back({text, cancelled});
    }
    return found;
}

}  // namespace

void warn_of_cancelled(const Records& records, const std::vector<std::size_t>& rows,
                       Reading& reading) {
    for (std::size_t column = 0; column < records.width(); ++column) {
        const auto heading = records.heading(column);
        const auto holds = [&](auto field) { return records.column(field).index == column; };
        if (heading.empty() || std::ranges::any_of(words_in("day customer demand unit"), holds))
            continue;
        const bool flags = heads_cancellations(heading);
        const auto found = statuses_in(records, rows, column, flags);
        if (!found || found->cancelled_rows == 0) continue;
        // Where the marks are dates or reasons, the rows to keep are the easier to name.
        const auto filter =
            fmt::format("{}{}{}", heading, flags ? "=" : "!=", found->listed(!flags));
        reading.warn(fmt::format(
            "{}: {} marks {} of {} as cancelled, and they count as orders; {} leaves them out",
            records.table().source(), shown(heading), found->cancelled_rows,
            counted(rows.size(), "row"), where_flag(filter)));
    }
}

}  // namespace depotwise::io
