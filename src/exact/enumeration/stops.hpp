#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::enumeration {

/// A set of stops. Each group has a field of bits that counts its stops in the set, so the union
/// of two disjoint sets is their sum, and a subset is never the greater number.
using Set = std::uint32_t;

/// No table with an entry for each set is built for more bits than this.
inline constexpr int most_bits = 20;

/// Stops that no rule tells apart: one order, or the equal parts of a cut one.
struct Group {
    std::vector<int> customers;
    /// The set of one of its stops, and the bits of its field.
    Set one = 0;
    Set field = 0;

    int count_in(Set set) const { return static_cast<int>((set & field) >> std::countr_zero(one)); }
};

/// The customers that have an order, in groups whose fields are still empty.
std::vector<Group> groups_of(const model::Problem& problem);
int bits_for(const std::vector<Group>& groups);

/// The stops of a problem, and what each set of them weighs. They must fit `most_bits`.
class Stops {
public:
    explicit Stops(const model::Problem& problem);

    const std::vector<Group>& groups() const { return groups_; }
    int count() const { return count_; }
    /// The greatest set. Some numbers below it are no set.
    Set all() const { return all_; }
    bool is_set(Set number) const { return facts_[number].is_set; }

    /// Of one trip with these stops.
    const model::Load& load(Set set, int load) const { return loads_[set * load_count_ + load]; }
    double release_time(Set set) const { return facts_[set].release_time; }
    /// Whether the type may visit them all, and holds their nominal demand in one trip.
    bool fit(Set set, const model::VehicleType& type) const;
    /// Whether the site holds their nominal demand.
    bool fit(Set set, const model::Problem& problem, int depot) const;

    /// A subset of `set` that is at least this holds a stop of its last group.
    Set leader_of(Set set) const { return below_[std::bit_width(set >> 1)] + 1; }
    /// The greatest subset of `set` that is less than `part`, a subset that is not empty.
    Set before(Set part, Set set) const {
        return (part - 1) & (set | ~below_[std::countr_zero(part)]);
    }

private:
    struct Facts {
        bool is_set = false;
        double release_time = 0;
        std::uint64_t allowed = ~std::uint64_t{0};
    };

    void weigh(const model::Problem& problem, Set set, std::vector<int>& members);

    std::vector<Group> groups_;
    int count_ = 0;
    int load_count_;
    Set all_ = 0;
    /// For each bit, the fields before its own.
    std::array<Set, most_bits> below_{};
    std::vector<Facts> facts_;
    std::vector<model::Load> loads_;
};

}  // namespace depotwise::enumeration
