#include "io/roads/roads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/distances/distance_unit.hpp"
#include "io/place_list.hpp"
#include "io/roads/blocks.hpp"
#include "io/roads/server.hpp"
#include "io/summary/figures.hpp"
#include "model/tolerance.hpp"

namespace depotwise::io {
namespace {

/// Farther than a car park is from the street.
constexpr double notable_move_metres = 300;

std::vector<RoadPoint> road_points_of(const PlaceList& list, Reading& reading) {
    if (!list.instance.geographic) {
        reading.fail(
            "`roads` needs lat and lon; if x and y are degrees, give `coordinates` degrees");
    }
    if (list.places > limits::matrix_places) {
        reading.fail(fmt::format("the limit for `roads` is {} places, and there are {}",
                                 limits::matrix_places, list.places));
    }
    std::vector<RoadPoint> points;
    for (std::size_t place = 0; place < list.places; ++place) {
        const auto& position = list.position(place);
        if (!position) {
            reading.fail(fmt::format("`roads` needs the position of {}; add its coordinates",
                                     shown(list.id(place))));
        }
        points.push_back(RoadPoint::at(*position));
    }
    return points;
}

class RoadFetch {
public:
    RoadFetch(const Instance& instance, Reading& reading)
        : reading_(reading),
          options_(reading.options().roads),
          list_(instance),
          points_(road_points_of(list_, reading)),
          table_(points_),
          address_(options_.url),
          cache_(options_, address_) {
        for (const RoadPoint point : points_)
            indices_.push_back(table_.index_of(point).value_or(0));
    }

    void fetch() {
        FetchProgress progress(options_, "distances and times");
        if (options_.refresh) cache_.forget_all();
        cache_.each(RoadCache::Kind::table, [&](std::string_view bytes) {
            if (const auto block = block_in(bytes)) table_.add(*block);
        });
        const auto cached = table_.known_pairs();
        // A map of the wrong region shows long before the last block.
        const auto is_in_vain = [&] {
            return table_.has_placed_all() && table_.farthest_move() > 1000 * options_.max_snap_km;
        };
        int requests = 0;
        try {
            requests = fetch_blocks(table_, cache_, options_, progress, is_in_vain);
        } catch (const ServerFailure& failure) {
            refuse(failure);
        }
        refuse_far_moves();
        if (!cache_.warning().empty()) reading_.warn(cache_.warning());
        tell_source(cached, requests, progress.seconds());
        if (const auto moved = moved_beyond(notable_move_metres); !moved.empty()) {
            reading_.warn(fmt::format(
                "{}: it moved {} to reach a road, and that way is not counted; check the position "
                "of {}",
                name(), counted(moved.size(), "place"), first_few(moved, 10)));
        }
    }

    /// In kilometres times `length_factor`, and in hours.
    void put_into(Travel& travel, double length_factor) const {
        constexpr double tenths_in_a_km = 10'000;
        constexpr double tenths_in_an_hour = 36'000;
        travel.matrix.clear();
        travel.times.clear();
        travel.matrix.reserve(indices_.size() * indices_.size());
        travel.times.reserve(indices_.size() * indices_.size());
        std::size_t closed = 0;
        for (const auto from : indices_) {
            for (const auto to : indices_) {
                const auto [length, time] =
                    from == to ? RoadBlock::Way{0, 0} : table_.way(from, to);
                const bool open = length >= 0 && time >= 0;
                closed += open ? 0 : 1;
                travel.matrix.push_back(open ? length / tenths_in_a_km * length_factor
                                             : model::infinity);
                travel.times.push_back(open ? time / tenths_in_an_hour : model::infinity);
            }
        }
        if (closed > 0)
            reading_.note(fmt::format("{}: no road for {}", name(), counted(closed, "pair")));
    }

private:
    const std::string& name() const { return address_.shown; }

    [[noreturn]] void refuse(const ServerFailure& failure) {
        const auto known = table_.known_pairs();
        const auto kept =
            known == 0 || !cache_.warning().empty()
                ? ""
                : fmt::format(". {} of {} pairs are kept, so the next run asks only for the rest",
                              figure(static_cast<double>(known)),
                              figure(static_cast<double>(table_.pairs())));
        reading_.fail(
            fmt::format("{}: the server of `roads` failed: {}; check the server and its address{}",
                        name(), failure.what(), kept));
    }

    /// The farthest first.
    std::vector<std::string> moved_beyond(double metres) const {
        const auto move_of = [&](std::size_t place) {
            return table_.metres_moved(indices_[place]);
        };
        std::vector<std::size_t> places;
        for (std::size_t place = 0; place < list_.places; ++place) {
            if (move_of(place) > metres) places.push_back(place);
        }
        std::ranges::stable_sort(places, std::greater{}, move_of);
        std::vector<std::string> names;
        names.reserve(places.size());
        for (const auto place : places) {
            const double move = std::round(move_of(place));
            names.push_back(fmt::format(
                "{} ({})", shown(list_.id(place)),
                move < 1000 ? figure(move, "m") : figure(std::round(move / 100) / 10, "km")));
        }
        return names;
    }

    void refuse_far_moves() {
        const auto moved = moved_beyond(1000 * options_.max_snap_km);
        if (moved.empty()) return;
        reading_.fail(fmt::format(
            "{}: its map has no road within {} of {}: {}; mend the position, use a map that covers "
            "it, or raise `max_snap`",
            name(), figure(options_.max_snap_km, "km"), counted(moved.size(), "place"),
            first_few(moved, 10)));
    }

    void tell_source(std::size_t cached, int requests, double seconds) {
        std::vector<std::string> parts;
        if (cached < table_.pairs()) {
            parts.push_back(fmt::format("{} fetched in {} and {:.3f} s",
                                        number_of(table_.pairs() - cached, "pair"),
                                        number_of(requests, "request"), seconds));
        }
        if (cached > 0) {
            parts.push_back(
                fmt::format("{} from {} (if its map or profile has changed, give `refresh_roads`)",
                            number_of(cached, "pair"), cache_.folder().string()));
        }
        reading_.note(fmt::format("{}: {}", name(), first_few(parts)));
    }

    Reading& reading_;
    const RoadOptions& options_;
    PlaceList list_;
    std::vector<RoadPoint> points_;
    RoadTable table_;
    /// Of each place in the table.
    std::vector<std::size_t> indices_;
    ServerAddress address_;
    RoadCache cache_;
};

}  // namespace

void take_roads(Instance& instance, Reading& reading) {
    RoadFetch fetch(instance, reading);
    fetch.fetch();
    if (!instance.travel.matrix.empty() || !instance.travel.times.empty())
        reading.note("`roads` replaces the instance's own distances and times");
    fetch.put_into(instance.travel,
                   distance_factor({{measure_named("km")}, "`roads`"}, instance.units, reading));
    reading.stated().travel_time = {{measure_named("h")}, "`roads`"};
    reading.stated().times_beside_distances = false;
}

}  // namespace depotwise::io
