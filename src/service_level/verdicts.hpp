#pragma once

#include <map>
#include <optional>
#include <vector>

#include "model/tolerance.hpp"
#include "packing/fleet.hpp"
#include "service_level/allowance.hpp"
#include "service_level/day_budget.hpp"
#include "service_level/day_sample.hpp"
#include "service_level/route_book.hpp"

namespace depotwise::service_level {

using recourse::Tally;
using Tallies = std::map<model::Design, Tally>;

/// The most of so many days that may fail within the share.
inline int failures_allowed(double failing_share, int days) {
    return static_cast<int>(model::with_tolerance(failing_share * days));
}

/// Asks the day solver for its verdicts on the days of a sample, and remembers them.
class Verdicts {
public:
    /// Under the fleet model, days start from the routes of `book`.
    Verdicts(const DayBudget& day_budget, const DaySample& days, int threads,
             RouteBook* book = nullptr)
        : day_budget_(day_budget), days_(days), threads_(threads), book_(book) {}

    /// About how long a day takes that bounds do not settle.
    static double seconds_per_day(const DayBudget& day_budget);

    /// Whether the design fails on at most this share of the days. It looks at more days the
    /// closer the call is, and is meant for choosing, not for promises. False if time runs out.
    bool keeps(const model::Design& design, double failing_share, const Allowance& allowance);

    /// The failures among the first `count` days, or among as many as the deadline allows.
    Tally tally(const model::Design& design, int count, const Allowance& allowance);
    /// For a day that `tally` has covered.
    recourse::Verdict of(const model::Design& design, int day);
    /// Whether the design is shown to serve one day.
    bool serves(const model::Design& design, int day, const Allowance& allowance);
    /// The days that the design is so far known not to serve, the lightest first.
    std::vector<int> lost_days(const model::Design& design);
    /// Learns what `part` knows, whose days are its own from `first` on.
    void take_over(const Verdicts& part, int first);

private:
    /// Shared by all designs that must fare alike.
    struct Record {
        model::Design design;
        /// Absent under the fleet model.
        std::optional<packing::Fleet> fleet;
        std::vector<std::optional<recourse::Verdict>> verdicts;
        /// In choosing, days of less strain than this are taken to be served without a look.
        double light = 0;
        /// The routes of a busy day, from which other days start.
        std::optional<model::Plan> routes;
    };

    Record& record_of(const model::Design& design);
    /// A day that a design serves is served by any that holds it, and the reverse for failures.
    void infer_from_others(Record& record, int first, int end) const;
    /// Applies the bounds to some days, and returns those that are still open.
    std::vector<int> open_days(Record& record, int first, int end) const;
    /// Returns false if the deadline left some of the days open.
    bool settle(Record& record, std::span<const int> days, const Allowance& allowance) const;
    /// The failures among the first `count` days; it stops counting once they pass `most`.
    int failures_up_to(Record& record, int count, int most, const Allowance& allowance) const;
    int batch_size() const;

    const DayBudget& day_budget_;
    const DaySample& days_;
    int threads_;
    RouteBook* book_;
    std::map<std::pair<std::vector<packing::Fleet::Depot>, model::Design>, Record> records_;
};

}  // namespace depotwise::service_level
