#include <algorithm>
#include <cmath>
#include <numeric>

#include "recourse/fleet_bounds.hpp"

namespace depotwise::recourse {
namespace {

using model::infinity;

constexpr std::size_t moments_tried = 12;
constexpr std::size_t most_orders_for_clique = 250;
constexpr std::size_t clique_seeds = 12;

/// The kindest bounds on an order, over all squads that can take it.
struct Stop {
    int customer = 0;
    double service = 0;
    Call call{infinity, infinity, infinity, infinity, 0};
    /// Of the leg that leads to it.
    model::Usage leg{infinity, infinity};
    /// For each load: a trip there and back, times the share of a vehicle that the order fills.
    std::vector<model::Usage> radial;
};

void lower(model::Usage& least, const model::Usage& other) {
    least = {std::min(least.duration, other.duration), std::min(least.distance, other.distance)};
}

class TimeBounds {
public:
    TimeBounds(const DayFleet& fleet, const Group& group)
        : fleet_(fleet), group_(group), shifts_(fleet.squad_count()) {
        stops_.reserve(group.orders.size());
        for (const int order : group.orders) add_stop(order);
    }

    bool too_much_work() const {
        const auto exceeds = [&](const auto& usage_of, bool with_ends) {
            model::Usage needed;
            for (const Stop& stop : stops_) {
                needed.duration += stop.service + usage_of(stop).duration;
                needed.distance += usage_of(stop).distance;
            }
            const auto hours = [&](int squad) {
                const Shift& shift = shifts_[squad];
                return length_of(squad, shift.end - shift.begin) - (with_ends ? 0 : shift.ends);
            };
            const auto range = [&](int squad) { return fleet_.type_of(squad).max_distance; };
            return needed.duration > widened(fleet_.supply(group_, hours)) ||
                   needed.distance > widened(fleet_.supply(group_, range));
        };
        for (int load = 0; load < day_.load_count(); ++load) {
            if (exceeds([&](const Stop& stop) { return stop.radial[load]; }, true)) return true;
        }
        return exceeds([](const Stop& stop) { return stop.leg; }, false);
    }

    /// Energetic reasoning: a stop and the leg to it occupy a vehicle, and some of that time falls
    /// within a stretch wherever in its window the stop is.
    bool too_much_at_once() const {
        std::vector<double> begins;
        std::vector<double> ends;
        for (const Stop& stop : stops_) {
            begins.push_back(stop.call.earliest - stop.leg.duration);
            begins.push_back(stop.call.earliest);
            ends.push_back(stop.call.latest + stop.service);
        }
        ends = spread_of(std::move(ends), moments_tried);
        for (const double begin : spread_of(std::move(begins), moments_tried)) {
            for (const double end : ends) {
                if (end > begin && overflows(begin, end)) return true;
            }
        }
        return false;
    }

    /// Looks for more orders than there are vehicles of which no two can share one.
    bool too_many_apart() const {
        const std::size_t count = stops_.size();
        const double vehicles = fleet_.supply(group_, [](int) { return 1; });
        if (count > most_orders_for_clique || vehicles >= static_cast<double>(count)) return false;
        std::vector<char> apart(count * count);
        std::vector<int> degrees(count);
        for (std::size_t a = 0; a < count; ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                if (may_follow(stops_[a], stops_[b]) || may_follow(stops_[b], stops_[a])) continue;
                apart[a * count + b] = apart[b * count + a] = 1;
                ++degrees[a];
                ++degrees[b];
            }
        }
        std::vector<std::size_t> ranked(count);
        std::iota(ranked.begin(), ranked.end(), 0);
        std::ranges::stable_sort(ranked, std::greater(), [&](std::size_t a) { return degrees[a]; });
        for (std::size_t seed = 0; seed < std::min(count, clique_seeds); ++seed) {
            std::vector<std::size_t> clique{ranked[seed]};
            for (const std::size_t next : ranked) {
                const auto excludes = [&](std::size_t a) { return apart[next * count + a] != 0; };
                if (std::ranges::all_of(clique, excludes)) clique.push_back(next);
            }
            if (static_cast<double>(clique.size()) > vehicles) return true;
        }
        return false;
    }

private:
    /// The hours within which a squad's work on the group lies.
    struct Shift {
        double begin = infinity;
        double end = 0;
        /// The first loading and the last way back.
        double ends = infinity;
    };

    void add_stop(int order) {
        Stop& stop = stops_.emplace_back(
            Stop{.customer = day_.whole_of(order), .service = day_.customers[order].service_time});
        stop.radial.assign(day_.load_count(), {infinity, infinity});
        // A part of a cut order may follow another part at no cost.
        const Way arc =
            day_.terms_of_order(order).share < 1 ? Way{} : fleet_.travel().into(stop.customer);
        for (const int squad : group_.squads) {
            if (!fleet_.can_take(squad, order, Rules::clock)) continue;
            const model::VehicleType& type = fleet_.type_of(squad);
            const int depot = fleet_.squad(squad).depot;
            const Call call = fleet_.call(squad, order);
            stop.call = {std::min(stop.call.lead_in, call.lead_in),
                         std::min(stop.call.lead_out, call.lead_out),
                         std::min(stop.call.distance, call.distance),
                         std::min(stop.call.earliest, call.earliest),
                         std::max(stop.call.latest, call.latest)};
            for (const Way& way : {arc, fleet_.travel().of_depot(depot).out[stop.customer]}) {
                lower(stop.leg, {time_of(day_, type, way), type.usage(way.cost, 0).distance});
            }
            for (int load = 0; load < day_.load_count(); ++load) {
                const double amount = day_.demand(order, load).nominal;
                const double share = amount > 0 ? amount / widened(type.capacity_of(load)) : 0;
                lower(stop.radial[load],
                      {share * (call.lead_in + call.lead_out), share * call.distance});
            }
            Shift& shift = shifts_[squad];
            shift = {std::min(shift.begin, call.earliest - call.lead_in),
                     std::max(shift.end, call.latest + stop.service + call.lead_out),
                     std::min(shift.ends, day_.terms_of_site(depot).loading_time + call.lead_out)};
            if (fastest_ == nullptr || type.time_per_cost < fastest_->time_per_cost)
                fastest_ = &type;
            most_ = {std::max(most_.duration, widened(type.max_duration)),
                     std::max(most_.distance, widened(type.max_distance))};
        }
    }

    double length_of(int squad, double stretch) const {
        return widened(std::min(stretch, fleet_.type_of(squad).max_duration));
    }

    bool overflows(double begin, double end) const {
        double needed = 0;
        for (const Stop& stop : stops_) {
            needed += std::max(0.0, std::min({stop.leg.duration + stop.service, end - begin,
                                              stop.call.earliest + stop.service - begin,
                                              end - stop.call.latest + stop.leg.duration}));
        }
        const auto hours = [&](int squad) {
            const Shift& shift = shifts_[squad];
            return length_of(squad, std::min(end, shift.end) - std::max(begin, shift.begin));
        };
        // The differences above are rounded on the scale of the clock.
        return needed > fleet_.supply(group_, hours) + model::tolerance * end;
    }

    bool may_follow(const Stop& first, const Stop& second) const {
        const Way way = fleet_.travel().between(first.customer, second.customer);
        const double gap = first.service + time_of(day_, *fastest_, way);
        const double duration = first.call.lead_in +
                                std::max(gap, second.call.earliest - first.call.latest) +
                                second.service + second.call.lead_out;
        return std::isfinite(gap) && first.call.earliest + gap <= second.call.latest &&
               duration <= most_.duration &&
               fastest_->usage(way.cost, 0).distance <= most_.distance;
    }

    const DayFleet& fleet_;
    const model::Problem& day_ = fleet_.day();
    const Group& group_;
    std::vector<Shift> shifts_;
    std::vector<Stop> stops_;
    const model::VehicleType* fastest_ = nullptr;
    /// The loosest limits of any squad.
    model::Usage most_;
};

}  // namespace

bool too_little_time(const DayFleet& fleet, const Group& group) {
    const TimeBounds bounds(fleet, group);
    return bounds.too_much_work() || bounds.too_much_at_once() || bounds.too_many_apart();
}

}  // namespace depotwise::recourse
