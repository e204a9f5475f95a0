#include "model/evaluator_delays.hpp"

#include <algorithm>

namespace depotwise::model {

DelayedClock::DelayedClock(const Delays& delays, std::span<const Route> trips, double start)
    : deviation_(delays.slow() ? delays.time : 0) {
    std::ptrdiff_t legs = 0;
    for (const Route& trip : trips) legs += std::ssize(trip.customers) + 1;
    by_slow_legs_.assign(delays.slow() && delays.legs < legs ? delays.legs + 1 : 1, start);
}

void DelayedClock::drive(double time) {
    const double slow = (1 + deviation_) * time;
    for (std::size_t legs = by_slow_legs_.size() - 1; legs > 0; --legs)
        by_slow_legs_[legs] = std::max(by_slow_legs_[legs] + time, by_slow_legs_[legs - 1] + slow);
    by_slow_legs_[0] += by_slow_legs_.size() == 1 ? slow : time;
}

void DelayedClock::work(double time) {
    for (double& now : by_slow_legs_) now += time;
}

void DelayedClock::wait_until(double time) {
    for (double& now : by_slow_legs_) now = std::max(now, time);
}

double latest_safe_start(const Problem& problem, std::span<const Route> trips) {
    const int depot = trips.front().depot;
    const SiteTerms& site = problem.terms_of_site(depot);
    // Backwards on a negated clock, the end of a window is a time to wait for.
    DelayedClock clock(problem.delays, trips, -site.window.latest);
    for (std::size_t index = trips.size(); index-- > 0;) {
        const Route& trip = trips[index];
        int next = depot;
        for (std::size_t stop = trip.customers.size(); stop-- > 0;) {
            const int customer = trip.customers[stop];
            clock.drive(problem.travel_time(trip.type, problem.place_of(customer), next));
            clock.work(problem.customers[customer].service_time);
            clock.wait_until(-problem.terms_of_order(customer).window.latest);
            next = problem.place_of(customer);
        }
        clock.drive(problem.travel_time(trip.type, depot, next));
        clock.work(site.loading_time);
    }
    return -clock.latest();
}

std::vector<double> travel_surcharges(const Problem& problem, std::span<const Route> trips) {
    std::vector<double> surcharges(trips.size());
    if (!problem.delays.dear()) return surcharges;
    std::vector<std::pair<double, std::size_t>> legs;
    for (std::size_t trip = 0; trip < trips.size(); ++trip) {
        int place = trips[trip].depot;
        for (const int customer : trips[trip].customers) {
            legs.emplace_back((*problem.travel)(place, problem.place_of(customer)), trip);
            place = problem.place_of(customer);
        }
        legs.emplace_back((*problem.travel)(place, trips[trip].depot), trip);
    }
    std::ranges::sort(legs, std::greater());
    legs.resize(std::min<std::size_t>(legs.size(), problem.delays.legs));
    for (const auto& [travel, trip] : legs) surcharges[trip] += problem.delays.cost * travel;
    return surcharges;
}

}  // namespace depotwise::model
