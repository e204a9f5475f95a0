#include "planning/searched_days.hpp"

#include "depotwise/errors.hpp"

namespace depotwise::planning {

SearchedDays::SearchedDays(const model::Problem&) {}

SearchedDay SearchedDays::solve(const model::Problem&, const model::Plan&, std::int64_t,
                                std::uint64_t, const base::Deadline&) const {
    throw InputError("this build cannot route a day of this size; use --scenarios 0");
}

}  // namespace depotwise::planning
