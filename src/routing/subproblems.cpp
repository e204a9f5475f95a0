#include "routing/subproblems.hpp"

#include "base/parallel.hpp"

namespace depotwise::routing {
namespace {

std::vector<int> places_in_whole(const model::CompactProblem& part, const Network& whole) {
    std::vector<int> places = part.depots;
    for (const int customer : part.customers) places.push_back(whole.depots() + customer);
    return places;
}

}  // namespace

Subproblem::Subproblem(model::CompactProblem part, const Network& whole, int threads)
    : part(std::move(part)),
      network(this->part.problem, &whole, places_in_whole(this->part, whole), threads),
      scaled(this->part.problem, network) {}

model::Plan routes_of(const Solution& whole, const Region& region) {
    model::Plan plan;
    for (const int index : region.routes)
        plan.routes.push_back(whole.route(index).in_model(whole.scaled().network));
    return plan;
}

model::CompactProblem problem_of(const Solution& whole, const Region& region, bool keep_slack) {
    const ScaledProblem& scaled = whole.scaled();
    std::vector<int> customers = region.unassigned;
    std::vector<DepotState> own(scaled.sites.size());
    for (const int index : region.routes) {
        const Route& route = whole.route(index);
        customers.insert(customers.end(), route.customers().begin(), route.customers().end());
        own[route.depot()].load += route.load;
        ++own[route.depot()].vehicles;
    }
    for (int& customer : customers) customer -= scaled.network.depots();
    std::ranges::sort(customers);
    std::vector<int> depots = whole.open_depots();
    std::erase_if(depots, [&](int site) { return region.shares[site] <= 0; });

    model::CompactProblem part =
        model::restricted(scaled.problem, std::move(depots), std::move(customers));
    for (std::size_t index = 0; index < part.depots.size(); ++index) {
        const int number = part.depots[index];
        model::Site& site = part.problem.depots[index];
        site.opening_cost = 0;
        site.forced_open = true;
        if (site.max_vehicles != model::unlimited_vehicles)
            site.max_vehicles = own[number].vehicles + region.spare_vehicles[number];
        const Load all = whole.depot(number).load;
        const bool by_worst = keep_slack && all.worst <= scaled.sites[number].capacity;
        const auto counted = by_worst ? &Load::worst : &Load::nominal;
        const double spare = site.capacity - all.*counted * scaled.load_unit;
        site.capacity = std::max(
            0.0, own[number].load.*counted * scaled.load_unit + region.shares[number] * spare);
    }
    return part;
}

void share_out(std::span<const int> sizes, const base::Effort& effort, int threads,
               const std::function<void(int, base::Effort)>& work) {
    std::vector<int> order = location::places_between(0, static_cast<int>(sizes.size()));
    std::ranges::stable_sort(order, std::greater(), [&](int piece) { return sizes[piece]; });
    std::vector<std::vector<int>> queues(threads);
    std::vector<double> loads(threads);
    for (const int piece : order) {
        const auto least = std::ranges::min_element(loads);
        queues[least - loads.begin()].push_back(piece);
        *least += sizes[piece];
    }
    base::parallel_for(threads, threads, [&](int queue, int) {
        base::Effort left = effort;
        double load = loads[queue];
        for (const int piece : queues[queue]) {
            work(piece, left.take(sizes[piece] / load));
            load -= sizes[piece];
        }
    });
}

}  // namespace depotwise::routing
