#include "io/distances/namesakes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "io/cells/words.hpp"
#include "io/tables/id_index.hpp"
#include "io/text.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

/// The depots and the customers whose ids are alike.
struct Lookalikes {
    std::vector<std::size_t> depots;
    std::vector<std::size_t> customers;
};

}  // namespace

Namesakes::Namesakes(const PlaceList& list) : list_(list) {
    std::unordered_map<std::string, Lookalikes> groups;
    for (std::size_t place = 0; place < list.places; ++place) {
        auto& group = groups[loose_id(list.id(place))];
        (place < list.depots ? group.depots : group.customers).push_back(place);
    }
    for (const auto& [key, group] : groups) {
        const bool just_two = group.depots.size() == 1 && group.customers.size() == 1;
        for (const auto depot : group.depots) {
            for (const auto customer : group.customers) {
                if (just_two || list.id(depot) == list.id(customer)) customers_[depot] = customer;
            }
        }
    }
}

Namesakes::Labels Namesakes::ids() const {
    Labels ids(list_.places);
    for (std::size_t place = 0; place < list_.places; ++place) ids[place] = list_.id(place);
    for (const auto& [depot, customer] : customers_) ids[customer] = ids[depot];
    return ids;
}

void Namesakes::consult(const Labels& origins, const Labels& destinations) {
    std::unordered_set<std::string_view> spellings(origins.begin(), origins.end());
    spellings.insert(destinations.begin(), destinations.end());
    std::erase_if(customers_, [&](const auto& pair) {
        const auto& depot = list_.id(pair.first);
        const auto& customer = list_.id(pair.second);
        return depot != customer && spellings.contains(depot) && spellings.contains(customer);
    });
    const bool any_lie_apart = std::ranges::any_of(customers_, [&](const auto& pair) {
        return list_.position(pair.first) != list_.position(pair.second);
    });
    if (!any_lie_apart) return;
    const Side from = side_of(origins);
    const Side to = side_of(destinations);
    if (from == to || from == Side::any || to == Side::any) return;
    origins_ = from;
    destinations_ = to;
    told_apart_ = true;
}

Namesakes::Side Namesakes::side_of(const Labels& labels) const {
    IdIndex index(ids());
    std::set<std::size_t> as_depots;
    std::set<std::size_t> as_customers;
    for (const auto label : labels) {
        const int found = index.find(label);
        if (found == IdIndex::unknown) continue;
        if (!as_depots.insert(found).second) return has(found) ? Side::both : Side::any;
        as_customers.insert(meant(found, Side::customers));
    }
    if (as_depots.empty()) return Side::any;
    const bool all_depots = as_depots.size() == list_.depots && *as_depots.rbegin() < list_.depots;
    const bool all_customers =
        as_customers.size() == list_.places - list_.depots && *as_customers.begin() >= list_.depots;
    if (all_depots == all_customers) return Side::any;
    return all_depots ? Side::depots : Side::customers;
}

bool Namesakes::lists_customers_first(const std::vector<std::size_t>& places) const {
    if (places.size() != list_.places) return false;
    const auto in_order_from = [&](std::size_t first) {
        for (std::size_t at = 0; at < places.size(); ++at) {
            const auto place = (first + at) % places.size();
            if (places[at] != place && meant(places[at], Side::customers) != place) return false;
        }
        return true;
    };
    return in_order_from(list_.depots) && !in_order_from(0);
}

void Namesakes::split_repeats(std::vector<std::size_t>& places) {
    if (empty()) return;
    const bool backwards = lists_customers_first(places);
    std::set<std::size_t> seen;
    for (std::size_t step = 0; step < places.size(); ++step) {
        auto& place = places[backwards ? places.size() - 1 - step : step];
        if (!has(place) || seen.insert(place).second) continue;
        place = customers_.at(place);
        told_apart_ = true;
    }
}

bool Namesakes::may_be_one_place(std::size_t depot, std::size_t customer) const {
    constexpr double town_width_km = 10;
    const auto& here = list_.position(depot);
    const auto& there = list_.position(customer);
    if (!here || !there || here == there) return true;
    // Depots that are simply counted meet a customer's number by chance.
    const auto number = finite_number(list_.id(depot));
    if (number && *number <= static_cast<double>(list_.depots)) return false;
    return list_.instance.geographic &&
           model::distance_between(*here, *there, true) < town_width_km;
}

void Namesakes::join(DistanceMatrix& matrix, const std::string& source, Reading& reading) const {
    if (origins_ != Side::any) {
        constexpr std::array sides{"", "the depots", "the customers", "all places"};
        reading.note(
            fmt::format("{}: depots and customers share ids; by its shape, it runs from {} to {}",
                        source, sides.at(static_cast<std::size_t>(origins_)),
                        sides.at(static_cast<std::size_t>(destinations_))));
    }
    if (told_apart_ || empty()) return;
    std::vector<std::string> names;
    for (const auto& [depot, customer] : customers_) {
        names.push_back(shown(list_.id(depot)));
        if (!may_be_one_place(depot, customer)) {
            reading.fail(
                fmt::format("{}: {} is both a depot and a customer that lies elsewhere; give them "
                            "different ids",
                            source, names.back()));
        }
        if (!matrix.given(depot, depot)) matrix.at(depot, depot) = 0;
        for (std::size_t other = 0; other < matrix.places; ++other) {
            matrix.at(customer, other) = matrix.at(depot, other);
        }
        for (std::size_t other = 0; other < matrix.places; ++other) {
            matrix.at(other, customer) = matrix.at(other, depot);
        }
    }
    reading.note(fmt::format("{}: a depot and a customer with one id are taken as one place: {}",
                             source, first_few(names)));
}

}  // namespace depotwise::io
