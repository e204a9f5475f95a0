#pragma once

#include <map>
#include <optional>
#include <vector>

#include "planning/service/allowance.hpp"
#include "planning/service/day_sample.hpp"
#include "planning/service/packing.hpp"
#include "planning/service/router.hpp"

namespace depotwise::planning::service {

struct Tally {
    int days = 0;
    int failures = 0;
};

/// Says on which days of a sample a design fails: by bounds, then by packing, and by routing only
/// where time or roads can be the cause. A day is served only if a way to serve it was found.
class Verdicts {
public:
    Verdicts(const Router& router, const DaySample& days, int threads)
        : router_(router), days_(days), threads_(threads) {}

    /// About how long a day takes that bounds do not settle.
    static double seconds_per_day(const Router& router);

    /// Whether the design fails on at most this share of the days. It looks at more days the
    /// closer the call is, and is meant for choosing, not for promises. False if time runs out.
    bool keeps(const model::Design& design, double failing_share, const Allowance& allowance);

    /// The failures among the first `count` days, or among as many as the deadline allows.
    Tally tally(const model::Design& design, int count, const Allowance& allowance);
    /// For a day that `tally` has covered.
    bool fails(const model::Design& design, int day);

private:
    enum class Verdict : char { open, served, failed };
    /// Shared by all designs that must fare alike.
    struct Record {
        model::Design design;
        Fleet fleet;
        std::vector<Verdict> verdicts;
        /// The routes of a busy day, from which other days start.
        std::optional<model::Plan> routes;
    };

    Record& record_of(const model::Design& design);
    /// Applies the bounds to some days, and returns those that are still open.
    std::vector<int> open_days(Record& record, int first, int end) const;
    /// Returns false if the deadline left some of the days open.
    bool settle(Record& record, std::span<const int> days, const Allowance& allowance) const;
    bool routes_serve(const Record& record, int day, const base::Deadline& deadline) const;
    /// The failures among the first `count` days; it stops counting once they pass `most`.
    int failures_up_to(Record& record, int count, int most, const Allowance& allowance) const;
    int batch_size() const;

    const Router& router_;
    const DaySample& days_;
    int threads_;
    std::map<std::vector<double>, Record> records_;
};

}  // namespace depotwise::planning::service
