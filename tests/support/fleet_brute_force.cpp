#include "support/fleet_brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <utility>

#include "model/fleet.hpp"

namespace depotwise::test {
namespace {

class FleetBruteForce {
public:
    /// The first stage if there is no design.
    FleetBruteForce(const Instance& instance, const model::Design* design,
                    std::span<const double> demands, double traffic)
        : instance_(instance), design_(design), traffic_(traffic) {
        weigh_loads();
        measure_legs();
        for (std::size_t customer = 0; customer < instance.customers.size(); ++customer)
            add_order(customer, demands);
    }

    model::Frontier run() {
        place(0);
        return frontier_;
    }

private:
    using Amounts = std::vector<double>;
    struct Stop {
        const Customer* customer;
        std::size_t place;
        Amounts nominal;
        Amounts worst;
    };
    using Trip = std::vector<const Stop*>;
    struct Driver {
        std::size_t depot;
        std::size_t type;
        bool hired;
        std::vector<Trip> trips;
    };
    /// Loading, a service or a return, after a drive.
    struct Event {
        double drive;
        Window window;
        double work;
        /// Which of the vehicle's legs leads to it, as a bit.
        unsigned leg = 0;
    };

    static bool within(double amount, double limit) { return amount <= limit * (1 + 1e-9); }
    static double above(double amount, double limit) {
        return within(amount, limit) ? 0 : amount - limit;
    }

    void weigh_loads() {
        for (int load = 0; load < loads_; ++load) {
            totals_.push_back(0);
            for (const Customer& customer : instance_.customers)
                totals_[load] +=
                    model::demand_of(customer, load) + model::deviation_of(customer, load);
        }
    }

    double size(const Amounts& amounts) const {
        double unit = 0;
        double shares = 0;
        int used = 0;
        for (int load = 0; load < loads_; ++load) {
            if (totals_[load] == 0) continue;
            if (used++ == 0) unit = totals_[load];
            shares += amounts[load] / totals_[load];
        }
        return loads_ == 1 || used == 0 ? amounts[0] : unit * shares / used;
    }

    void measure_legs() {
        std::vector<Position> at;
        for (const Depot& depot : instance_.depots) at.push_back(*depot.position);
        for (const Customer& customer : instance_.customers) at.push_back(*customer.position);
        const Travel& travel = instance_.travel;
        for (std::size_t leg = 0; leg < places_ * places_; ++leg) {
            const Position from = at[leg / places_];
            const Position to = at[leg % places_];
            const double straight =
                std::sqrt(std::pow(from.x - to.x, 2) + std::pow(from.y - to.y, 2));
            double scaled = travel.scale * (travel.matrix.empty() ? straight : travel.matrix[leg]);
            if (travel.rounding == Rounding::up) scaled = std::ceil(scaled - 1e-9);
            if (travel.rounding == Rounding::down) scaled = std::floor(scaled + 1e-9);
            if (travel.rounding == Rounding::nearest) scaled = std::floor(scaled + 0.5 + 1e-9);
            distances_.push_back(scaled / travel.scale);
        }
    }

    void add_order(std::size_t index, std::span<const double> demands) {
        const Customer& customer = instance_.customers[index];
        Stop whole{&customer, instance_.depots.size() + index, {}, {}};
        for (int load = 0; load < loads_; ++load) {
            const double demand = design_ ? demands[load * instance_.customers.size() + index]
                                          : model::demand_of(customer, load);
            whole.nominal.push_back(demand);
            whole.worst.push_back(demand + (design_ ? 0 : model::deviation_of(customer, load)));
        }
        if (design_ && std::ranges::max(whole.nominal) == 0) return;
        double held = 0;
        for (const Vehicle& type : types_) {
            if (type.count == 0 && (!type.hire_cost || type.max_hired == 0)) continue;
            double share = model::may_visit(type, customer) ? 1 : 0;
            for (int load = 0; load < loads_; ++load) {
                const double capacity = model::capacity_of(type, load);
                if (!within(whole.worst[load], capacity))
                    share = std::min(share, capacity / whole.worst[load]);
            }
            held = std::max(held, share);
        }
        if (!instance_.split_large_orders || held == 0) held = 1;
        for (int parts = 0; parts * held < 1 - 1e-9; ++parts) {
            Stop& part = stops_.emplace_back(whole);
            for (double& amount : part.nominal) amount *= std::min(held, 1 - parts * held);
            for (double& amount : part.worst) amount *= std::min(held, 1 - parts * held);
        }
    }

    /// Each plan arises once: a stop is left out, or put anywhere among those before it.
    void place(std::size_t index) {
        if (index == stops_.size()) return judge();
        const Stop* stop = &stops_[index];
        if (design_ || stop->customer->penalty || !stop->customer->expected) {
            left_out_.push_back(stop);
            place(index + 1);
            left_out_.pop_back();
        }
        for (std::size_t driver = 0; driver < drivers_.size(); ++driver) give_to(driver, index);
        for (std::size_t depot = 0; depot < instance_.depots.size(); ++depot) {
            for (std::size_t type = 0; type < types_.size(); ++type) {
                for (const bool hired : {false, true}) {
                    drivers_.push_back({depot, type, hired, {}});
                    if (newest_driver_exists()) give_to(drivers_.size() - 1, index);
                    drivers_.pop_back();
                }
            }
        }
    }

    void give_to(std::size_t driver, std::size_t index) {
        const Vehicle& type = types_[drivers_[driver].type];
        if (!model::may_visit(type, *stops_[index].customer)) return;
        const auto trips = [&]() -> auto& {
            return drivers_[driver].trips;
        };
        const auto put_in = [&](std::ptrdiff_t trip) {
            for (std::ptrdiff_t at = 0; at <= std::ssize(trips()[trip]); ++at) {
                trips()[trip].insert(trips()[trip].begin() + at, &stops_[index]);
                if (holds(type, trips()[trip])) place(index + 1);
                trips()[trip].erase(trips()[trip].begin() + at);
            }
        };
        const std::ptrdiff_t driven = std::ssize(trips());
        for (std::ptrdiff_t trip = 0; trip < driven; ++trip) put_in(trip);
        for (std::ptrdiff_t trip = 0; trip <= driven && driven < type.max_trips; ++trip) {
            trips().emplace(trips().begin() + trip);
            put_in(trip);
            trips().erase(trips().begin() + trip);
        }
    }

    static double sum(const Trip& trip, Amounts Stop::*amounts, int load) {
        double total = 0;
        for (const Stop* stop : trip) total += (stop->*amounts)[load];
        return total;
    }

    /// Spends the budget on the largest deviation that is left, again and again.
    double worst_load(const Trip& trip, int load) const {
        if (!instance_.gamma) return sum(trip, &Stop::worst, load);
        Amounts deviations;
        for (const Stop* stop : trip) deviations.push_back(stop->worst[load] - stop->nominal[load]);
        double worst = sum(trip, &Stop::nominal, load);
        for (int spent = 0; spent < *instance_.gamma; ++spent) {
            double& largest = *std::ranges::max_element(deviations);
            worst += std::min(*instance_.gamma - spent, 1.0) * std::exchange(largest, 0);
        }
        return worst;
    }

    bool holds(const Vehicle& type, const Trip& trip) const {
        for (int load = 0; load < loads_; ++load) {
            if (!within(sum(trip, &Stop::nominal, load), model::capacity_of(type, load)))
                return false;
        }
        return true;
    }

    bool newest_driver_exists() const {
        const Driver& newest = drivers_.back();
        const Vehicle& type = types_[newest.type];
        int at_depot = 0;
        int alike = 0;
        int alike_at_depot = 0;
        for (const Driver& driver : drivers_) {
            const bool same = driver.type == newest.type && driver.hired == newest.hired;
            at_depot += driver.depot == newest.depot ? 1 : 0;
            alike += same ? 1 : 0;
            alike_at_depot += same && driver.depot == newest.depot ? 1 : 0;
        }
        if (at_depot > instance_.depots[newest.depot].max_vehicles.value_or(at_depot)) return false;
        if (!design_) return !newest.hired && alike <= type.count.value_or(alike);
        const int owned = (*design_)[newest.depot * types_.size() + newest.type];
        if (!newest.hired) return alike_at_depot <= owned;
        return owned != model::closed && type.hire_cost && alike <= type.max_hired.value_or(alike);
    }

    double drive_to(const Event& event, unsigned slow_legs) const {
        const double share = (event.leg & slow_legs) != 0 ? 1 : traffic_;
        return event.drive * (1 + share * instance_.travel.time_deviation);
    }

    /// When the last event ends; nothing if one is late.
    std::optional<double> end_from(double now, unsigned slow_legs) const {
        for (const Event& event : events_) {
            now = std::max(now + drive_to(event, slow_legs), event.window.earliest);
            if (!within(now, event.window.latest)) return std::nullopt;
            now += event.work;
        }
        return now;
    }

    /// Each choice of as many legs as may deviate at once.
    std::vector<unsigned> choices_of_legs() const {
        const Travel& travel = instance_.travel;
        if (design_ || travel.time_deviation + travel.cost_deviation == 0) return {0};
        const int legs = static_cast<int>(legs_.size());
        std::vector<unsigned> choices;
        for (unsigned chosen = 0; chosen < 1U << legs; ++chosen) {
            if (std::popcount(chosen) == std::min(legs, travel.gamma.value_or(legs)))
                choices.push_back(chosen);
        }
        return choices;
    }

    /// Of the worst choice. A later start never makes a day longer, so the latest that keeps the
    /// windows under every choice is the best.
    std::optional<double> least_duration(std::span<const unsigned> choices) const {
        double start = 0;
        for (const Event& event : events_) start = std::max(start, event.window.earliest);
        for (const unsigned slow_legs : choices) {
            if (!end_from(0, slow_legs)) return std::nullopt;
            double elapsed = 0;
            for (const Event& event : events_) {
                elapsed += drive_to(event, slow_legs);
                start = std::min(start, event.window.latest - elapsed);
                elapsed += event.work;
            }
        }
        start = std::max(start, events_.front().window.earliest);
        double end = start;
        for (const unsigned slow_legs : choices)
            end = std::max(end, end_from(start, slow_legs).value_or(model::infinity));
        return end - start;
    }

    double dearest_distance(std::span<const unsigned> choices) const {
        double dearest = 0;
        for (const unsigned dear_legs : choices) {
            double distance = 0;
            for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
                const double share = (dear_legs & 1U << leg) != 0 ? 1 : traffic_;
                distance += legs_[leg] * (1 + share * instance_.travel.cost_deviation);
            }
            dearest = std::max(dearest, distance);
        }
        return dearest;
    }

    std::optional<double> running_cost(const Driver& driver) {
        const Vehicle& type = types_[driver.type];
        const Depot& depot = instance_.depots[driver.depot];
        double distance = 0;
        std::size_t at = driver.depot;
        const auto visit = [&](std::size_t next, const Window& window, double work) {
            const std::vector<double>& times = instance_.travel.times;
            const std::size_t leg = at * places_ + next;
            const double length = at == next ? 0 : distances_[leg];
            const double time = times.empty() || at == next ? length / type.speed : times[leg];
            distance += std::isinf(time) ? time : length;
            events_.push_back({time, window, work, 1U << legs_.size()});
            legs_.push_back(length);
            at = next;
        };
        events_.clear();
        legs_.clear();
        for (const Trip& trip : driver.trips) {
            double ready = depot.window.earliest;
            for (const Stop* stop : trip) ready = std::max(ready, stop->customer->release_time);
            events_.push_back({0, {ready}, depot.loading_time});
            for (const Stop* stop : trip)
                visit(stop->place, stop->customer->window, stop->customer->service_time);
            visit(driver.depot, {0, depot.window.latest}, 0);
        }
        if (std::isinf(distance) || !within(distance, type.max_distance.value_or(distance)))
            return std::nullopt;
        const std::vector<unsigned> choices = choices_of_legs();
        const std::optional<double> worst = least_duration(choices);
        if (!worst || !within(*worst, type.max_duration.value_or(*worst))) return std::nullopt;
        const double duration = least_duration(std::array{0U}).value_or(model::infinity);
        return dearest_distance(choices) * type.cost_per_distance.value_or(instance_.travel.scale) +
               duration * type.cost_per_time;
    }

    /// Adds its handling and its shortfall. False if it is too small.
    bool add_depot(std::size_t index, model::Score& score) const {
        const Depot& depot = instance_.depots[index];
        Amounts shortfalls;
        for (int load = 0; load < loads_; ++load) {
            double nominal = 0;
            double worst = 0;
            double on_trips = 0;
            for (const Driver& driver : drivers_) {
                if (driver.depot != index) continue;
                for (const Trip& trip : driver.trips) {
                    nominal += sum(trip, &Stop::nominal, load);
                    worst += worst_load(trip, load);
                    on_trips += above(worst_load(trip, load),
                                      model::capacity_of(types_[driver.type], load));
                }
            }
            if (!within(nominal, model::capacity_of(depot, load))) return false;
            if (load == 0) score.cost += depot.handling_cost * nominal;
            shortfalls.push_back(std::max(on_trips, above(worst, model::capacity_of(depot, load))));
        }
        score.slack += size(shortfalls);
        return true;
    }

    void add_left_out(const Stop& stop, model::Score& score) const {
        if (stop.customer->penalty && (design_ || stop.customer->expected)) {
            score.cost += *stop.customer->penalty * stop.worst[0];
        } else {
            score.slack += size(stop.worst);
        }
    }

    void judge() {
        model::Score score;
        for (const Driver& driver : drivers_) {
            const std::optional<double> running = running_cost(driver);
            if (!running) return;
            const Vehicle& type = types_[driver.type];
            score.cost += *running + (driver.hired ? *type.hire_cost : 0);
            if (!design_)
                score.cost += instance_.depots[driver.depot].vehicle_cost.value_or(type.cost);
        }
        int open = 0;
        for (std::size_t index = 0; index < instance_.depots.size(); ++index) {
            const Depot& depot = instance_.depots[index];
            if (!depot.open && std::ranges::count(drivers_, index, &Driver::depot) == 0) continue;
            if (!add_depot(index, score)) return;
            if (design_) continue;
            score.cost += depot.opening_cost;
            ++open;
        }
        if (open > instance_.max_depots.value_or(open)) return;
        for (const Stop* stop : left_out_) add_left_out(*stop, score);
        frontier_.offer({{}, score});
    }

    const Instance& instance_;
    const model::Design* design_;
    double traffic_;
    std::span<const Vehicle> types_ = model::types_of(instance_);
    int loads_ = model::load_count(instance_);
    std::size_t places_ = instance_.depots.size() + instance_.customers.size();
    Amounts totals_;
    std::vector<double> distances_;
    std::vector<Stop> stops_;

    std::vector<Driver> drivers_;
    Trip left_out_;
    std::vector<Event> events_;
    std::vector<double> legs_;
    model::Frontier frontier_;
};

}  // namespace

model::Frontier fleet_brute_force(const Instance& instance) {
    return FleetBruteForce(instance, nullptr, {}, 0).run();
}

model::Score fleet_brute_force_day(const Instance& instance, const model::Design& design,
                                   std::span<const double> demands, double traffic) {
    return FleetBruteForce(instance, &design, demands, traffic).run().safest().score;
}

}  // namespace depotwise::test
