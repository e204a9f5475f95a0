#include "io/distances/travel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/words.hpp"
#include "io/distances/distances.hpp"
#include "io/time_rules.hpp"

namespace depotwise::io {
namespace {

void warn_of_roads_without_time(const Travel& travel, const std::string& source, Reading& reading) {
    std::size_t closed = 0;
    for (std::size_t pair = 0; pair < travel.matrix.size(); ++pair)
        closed += std::isinf(travel.times[pair]) && !std::isinf(travel.matrix[pair]) ? 1 : 0;
    if (closed == 0) return;
    reading.warn(fmt::format("{}: no road for {} with a distance but no time; add their times",
                             source, counted(closed, "pair")));
}

void read_times(const Table& table, const std::optional<Header>& pairs, bool beside_distances,
                Instance& instance, Reading& reading) {
    instance.travel.times =
        read_matrix({table, times_kind, pairs, beside_distances}, instance, reading);
    if (!beside_distances) warn_of_roads_without_time(instance.travel, table.source(), reading);
}

void drop_field(std::optional<Header>& header, std::string_view field) {
    if (header) header->reassign(index_of_field(distances_kind, field), std::nullopt);
}

/// Such a column used to be ignored, and a plain instance is solved by faster methods without it.
bool wants_time_column(const Table& table, const Header& header, bool has_times,
                       const Instance& instance, Reading& reading) {
    const auto field = index_of_field(distances_kind, "time");
    const bool of_use = has_time_rules(instance) || !instance.vehicles.empty();
    auto column = header.columns[field];
    if (column && sample_of(table, header, *column).empty()) column.reset();
    reading.stated().lacks_times = !column && !has_times && has_time_rules(instance);
    if (!column) return false;
    if (!has_times && (of_use || header.chosen[field])) return true;
    reading.note(fmt::format(
        "{}: {} is not used, as {}", table.source(), shown(table.cell(header.row, *column).text),
        has_times ? "the times are given apart" : "no duration, window or cost depends on time"));
    return false;
}

}  // namespace

bool holds_distances(const Table& times, Reading& reading) {
    if (times.rows() == 0) return false;
    const Header header = find_header(times, times_kind, reading);
    return std::ranges::all_of(words_in("from to distance time"), [&](std::string_view field) {
        return header.columns[index_of_field(times_kind, field)].has_value();
    });
}

void read_travel(const Table* distances, const Table* times, Instance& instance, Reading& reading) {
    if (distances != nullptr) {
        const bool same = distances == times;
        auto pairs =
            header_of_pairs(*distances, same ? times_kind : distances_kind, instance, reading);
        const bool both = pairs && (same || wants_time_column(*distances, *pairs, times != nullptr,
                                                              instance, reading));
        if (!both) drop_field(pairs, "time");
        instance.travel.matrix =
            read_matrix({*distances, distances_kind, pairs}, instance, reading);
        if (both) {
            drop_field(pairs, "distance");
            reading.stated().times_beside_distances = true;
            return read_times(*distances, pairs, true, instance, reading);
        }
    }
    if (times == nullptr) return;
    auto pairs = header_of_pairs(*times, times_kind, instance, reading);
    drop_field(pairs, "distance");
    read_times(*times, pairs, false, instance, reading);
}

}  // namespace depotwise::io
