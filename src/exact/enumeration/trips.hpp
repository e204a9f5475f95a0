#pragma once

#include <cstdint>
#include <vector>

#include "exact/enumeration/drive.hpp"
#include "exact/enumeration/stops.hpp"
#include "exact/enumeration/table.hpp"

namespace depotwise::enumeration {

/// What every step of one run works with.
struct Context {
    const model::Problem& problem;
    const Stops& stops;
    Meter& meter;
};

/// The trips of one type from one site: Held and Karp's recursion, with a front in each state.
class Trips {
public:
    Trips(const Context& context, int depot, int type, const Drives& drives);

    /// For each set, a drive from the start of loading to the return.
    const Table& table() const { return table_; }
    /// The groups that a trip visits in turn.
    std::vector<int> groups_on(int trip) const;
    void forget_amounts() { table_.forget_amounts(); }

private:
    Table table_;
    /// The groups of all trips, each trip's from its last stop to its first.
    std::vector<std::uint8_t> visits_;
    std::vector<int> starts_{0};
};

}  // namespace depotwise::enumeration
