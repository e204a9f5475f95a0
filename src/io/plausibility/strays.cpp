// Single places whose position does not fit the others'.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "io/outlines/countries.hpp"
#include "io/plausibility/checks.hpp"
#include "io/summary/figures.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

/// How far from the centre a place may lie: in radii of the bulk, and at least in kilometres.
struct Reach {
    double radii;
    double km;
};
constexpr Reach reach_at_home{8, 300};
constexpr Reach reach_abroad{6, 300};
/// For a place that would lie among the others if it were swapped.
constexpr Reach reach_if_swappable{3, 50};
constexpr Reach reach_once_swapped{2, 50};
/// A made-up instance may well have a remote site.
constexpr Reach reach_of_planar_site{20, 0};

/// Where most places are.
class Bulk {
public:
    Bulk(const std::vector<Position>& positions, bool geographic) : geographic_(geographic) {
        std::vector<double> values(positions.size());
        const auto quantile = [&](double share, const auto& value_of) {
            std::ranges::transform(positions, values.begin(), value_of);
            return quantile_of(values, share);
        };
        centre_ = {quantile(0.5, &Position::x), quantile(0.5, &Position::y)};
        // Beyond the few nearest of a small table, and beyond most of a large one.
        const double share = positions.size() < 50 ? 0.7 : 0.9;
        radius_ = quantile(share, [&](Position at) { return distance_to(at); });
    }

    double distance_to(Position at) const {
        return model::distance_between(centre_, at, geographic_);
    }
    bool holds(Position at, Reach reach) const {
        const double limit = std::max(reach.radii * radius_, geographic_ ? reach.km : 0);
        // No degree is longer, so most places need no trigonometry.
        const double longest_step =
            geographic_ ? model::earth_radius_km * std::numbers::pi / 180 : 1;
        const double steps = std::abs(at.x - centre_.x) + std::abs(at.y - centre_.y);
        return limit == 0 || steps * longest_step <= limit || distance_to(at) <= limit;
    }

private:
    bool geographic_;
    Position centre_;
    double radius_ = 0;
};

class Strays {
public:
    explicit Strays(Findings& findings)
        : findings_(findings),
          geographic_(findings.instance.geographic),
          sample_(findings.sample_with_positions()) {
        std::erase_if(sample_, [&](std::size_t place) { return is_failed_look_up(place); });
        find_bulk();
    }

    void check() {
        for (std::size_t place = 0; place < findings_.places; ++place) {
            if (!findings_.position(place)) continue;
            if (is_failed_look_up(place)) {
                at_origin_.push_back(place);
            } else if (bulk_ && !bulk_->holds(at(place), reach_if_swappable)) {
                outlying_.push_back(place);
            }
        }
        if (geographic_) consult_map();
        if (bulk_) sort_outlying(*bulk_);
        report();
    }

private:
    Position at(std::size_t place) const { return findings_.position(place).value_or(Position{}); }
    bool is_failed_look_up(std::size_t place) const {
        return geographic_ && at(place) == Position{};
    }

    void find_bulk() {
        constexpr std::size_t fewest_to_judge = 4;
        auto judges = sample_;
        std::erase_if(judges, [&](std::size_t place) { return place < findings_.depots; });
        if (geographic_ && judges.size() < fewest_to_judge) judges = sample_;
        if (judges.size() >= fewest_to_judge)
            bulk_.emplace(findings_.positions_of(judges), geographic_);
    }

    void consult_map() {
        constexpr std::size_t most_outlying = 1000;
        auto asked = sample_;
        for (const auto i : evenly_spread(0, outlying_.size(), most_outlying)) {
            asked.push_back(outlying_[i]);
        }
        auto answers = whereabouts_of(findings_.positions_of(asked));
        std::vector<Whereabouts> central;
        for (std::size_t i = 0; i < asked.size(); ++i) {
            if (!std::ranges::binary_search(outlying_, asked[i])) central.push_back(answers[i]);
            whereabouts_[asked[i]] = std::move(answers[i]);
        }
        home_ = countries_among(central);
    }

    Reach reach_of(std::size_t place) const {
        if (!geographic_ && place < findings_.depots) return reach_of_planar_site;
        const auto known = whereabouts_.find(place);
        if (known == whereabouts_.end()) return reach_at_home;
        const auto& [at_sea, country, neighbours] = known->second;
        const bool abroad =
            !country.empty() && std::ranges::find_first_of(neighbours, home_) == neighbours.end();
        return at_sea || abroad ? reach_abroad : reach_at_home;
    }

    void sort_outlying(const Bulk& bulk) {
        for (const auto place : outlying_) {
            const bool far = !bulk.holds(at(place), reach_of(place));
            const bool mirrored = bulk.holds(swapped(at(place)), reach_once_swapped);
            if (mirrored && (far || (geographic_ && !is_at_home(place)))) {
                mirrored_.push_back(place);
            } else if (far) {
                far_.push_back(place);
            }
        }
    }

    bool is_at_home(std::size_t place) const {
        const auto known = whereabouts_.find(place);
        return known != whereabouts_.end() && std::ranges::count(home_, known->second.country) > 0;
    }

    std::string where(std::size_t place) const {
        const auto known = whereabouts_.find(place);
        if (known != whereabouts_.end()) return in_words({&known->second, 1});
        return coordinates_of(place);
    }

    std::string coordinates_of(std::size_t place) const {
        return geographic_ ? fmt::format("at lat {:g}, lon {:g}", at(place).y, at(place).x)
                           : fmt::format("at {:g}, {:g}", at(place).x, at(place).y);
    }

    void report() {
        if (!at_origin_.empty()) {
            findings_.warn("lat and lon are 0, 0, as a failed look-up leaves them, for " +
                           findings_.named(at_origin_));
        }
        if (!mirrored_.empty()) {
            findings_.warn(fmt::format(
                "{} look swapped for {}", geographic_ ? "lat and lon" : "x and y",
                findings_.named(mirrored_, [&](std::size_t place) { return where(place); })));
        }
        if (bulk_ && !far_.empty()) {
            const auto detail = [&](std::size_t place) {
                const double distance = std::round(bulk_->distance_to(at(place)));
                return figure(distance, geographic_ ? "km" : "") + " away, " + where(place);
            };
            findings_.warn("check the position of what lies far from the rest, " +
                           findings_.named(far_, detail));
        }
        report_at_sea();
    }

    void report_at_sea() {
        std::vector<std::size_t> at_sea;
        for (const auto& [place, found] : whereabouts_) {
            if (found.at_sea && !std::ranges::binary_search(mirrored_, place) &&
                !std::ranges::binary_search(far_, place)) {
                at_sea.push_back(place);
            }
        }
        if (at_sea.empty()) return;
        findings_.warn(
            "check the position of what lies at sea, " +
            findings_.named(at_sea, [&](std::size_t place) { return coordinates_of(place); }));
    }

    Findings& findings_;
    bool geographic_;
    std::vector<std::size_t> sample_;
    std::optional<Bulk> bulk_;
    /// Of the sample and the outlying places.
    std::map<std::size_t, Whereabouts> whereabouts_;
    /// The countries of the places that are not outlying.
    std::vector<std::string_view> home_;

    std::vector<std::size_t> at_origin_;
    std::vector<std::size_t> outlying_;
    std::vector<std::size_t> mirrored_;
    std::vector<std::size_t> far_;
};

}  // namespace

void check_strays(Findings& findings) {
    Strays(findings).check();
}

}  // namespace depotwise::io
