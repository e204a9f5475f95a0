#include "exact/enumeration/stops.hpp"

#include <algorithm>
#include <cassert>

#include "model/evaluator.hpp"

namespace depotwise::enumeration {

std::vector<Group> groups_of(const model::Problem& problem) {
    std::vector<Group> groups;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (problem.customers[customer].visit == model::Visit::never) continue;
        const auto is_twin = [&](const Group& group) {
            const int other = group.customers.front();
            return problem.whole_of(other) == problem.whole_of(customer) &&
                   problem.terms_of_order(other).share == problem.terms_of_order(customer).share;
        };
        const bool is_part = problem.whole_of(customer) != customer;
        const auto twins = is_part ? std::ranges::find_if(groups, is_twin) : groups.end();
        (twins == groups.end() ? groups.emplace_back() : *twins).customers.push_back(customer);
    }
    return groups;
}

int bits_for(const std::vector<Group>& groups) {
    int bits = 0;
    for (const Group& group : groups)
        bits += static_cast<int>(std::bit_width(group.customers.size()));
    return bits;
}

Stops::Stops(const model::Problem& problem)
    : groups_(groups_of(problem)), load_count_(problem.load_count()) {
    assert(bits_for(groups_) <= most_bits);
    int bit = 0;
    for (Group& group : groups_) {
        const auto twins = static_cast<Set>(group.customers.size());
        group.one = Set{1} << bit;
        for (Set rest = twins; rest != 0; rest /= 2) {
            group.field |= Set{1} << bit;
            below_[bit++] = group.one - 1;
        }
        all_ += twins * group.one;
        count_ += static_cast<int>(twins);
    }
    facts_.resize(all_ + 1);
    loads_.resize(facts_.size() * load_count_);
    facts_[0].is_set = true;
    std::vector<int> members;
    for (Set set = all_; set != 0; set = before(set, all_)) weigh(problem, set, members);
}

void Stops::weigh(const model::Problem& problem, Set set, std::vector<int>& members) {
    members.clear();
    for (const Group& group : groups_) {
        for (int twin = group.count_in(set); twin > 0; --twin)
            members.push_back(group.customers[twin - 1]);
    }
    Facts& facts = facts_[set];
    facts.is_set = true;
    for (const int customer : members) {
        const model::OrderTerms& terms = problem.terms_of_order(customer);
        facts.release_time = std::max(facts.release_time, terms.release_time);
        facts.allowed &= terms.allowed;
    }
    for (int load = 0; load < load_count_; ++load)
        loads_[set * load_count_ + load] = model::load_of(problem, members, load);
}

bool Stops::fit(Set set, const model::VehicleType& type) const {
    if (!is_set(set) || (facts_[set].allowed & std::uint64_t{1} << type.kind) == 0) return false;
    for (int index = 0; index < load_count_; ++index) {
        if (!model::fits(load(set, index).nominal, type.capacity_of(index))) return false;
    }
    return true;
}

bool Stops::fit(Set set, const model::Problem& problem, int depot) const {
    for (int index = 0; index < load_count_; ++index) {
        if (!model::fits(load(set, index).nominal, problem.depot_capacity(depot, index)))
            return false;
    }
    return is_set(set);
}

}  // namespace depotwise::enumeration
