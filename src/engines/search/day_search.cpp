#include "engines/search/day_search.hpp"

#include "engines/search/construction.hpp"
#include "engines/search/packing.hpp"
#include "engines/search/pursuit.hpp"

namespace depotwise::search {
namespace {

class DaySearch {
public:
    DaySearch(const model::Problem& day, const Network& network, std::uint64_t seed)
        : terms_(day, network), random_(seed) {
        for (int site = 0; site < day.depot_count(); ++site) {
            if (day.depots[site].max_vehicles > 0) depots_.push_back(site);
        }
        findings_.frontier.offer(model::scored(day, {}));
    }

    model::ScoredPlan run(const model::Plan& start, bool must_fail, Effort& effort) {
        if (terms_.active.empty() || depots_.empty()) return best();
        may_serve_all_ = !must_fail;
        const double longest = longest_useful_annealing(terms_);
        const double first_share =
            std::min(must_fail ? 1 : 0.25, longest / std::max(1.0, effort.left()));
        anneal(start.routes.empty() ? construct(terms_, depots_, 1) : adopt(terms_, depots_, start),
               effort.take(first_share));
        if (!must_fail && best().score.slack > 0) rescue(effort);
        may_serve_all_ = best().score.slack == 0;
        for (int round = 0; round < most_rounds && !effort.exhausted(); ++round) {
            anneal(resumed(), effort.take(1 / std::max(1.0, std::round(effort.left() / longest))));
        }
        return best();
    }

private:
    static constexpr int most_rounds = 100;

    const model::ScoredPlan& best() const { return findings_.frontier.safest(); }
    Solution resumed() const { return adopt(terms_, depots_, best().plan); }

    /// Every day gets a fixed effort before it is called failed, even past its share of the time:
    /// a false failure misleads more than a day that is not tested.
    void rescue(Effort& effort) {
        const Solution start = resumed();
        const double assured = std::min(3000.0, 500 + 20.0 * start.absentees().size());
        const auto at_least_assured = [&](double share) {
            return share * effort.left() > assured ? effort.take(share)
                                                   : Effort(assured, effort.deadline().untimed());
        };
        auto packed = pack_all(start, at_least_assured(0.55), random_.next(), Care::for_travel);
        if (!packed) packed = pack_all(start, at_least_assured(0.7), random_.next(), Care::none);
        const double longest = longest_useful_annealing(terms_);
        anneal(packed ? adopt(terms_, depots_, *packed) : start,
               at_least_assured(std::min(1.0, longest / std::max(1.0, effort.left()))));
    }

    void anneal(Solution solution, const Effort& effort) {
        // Dearer slack would twist every route for the last crumb of a day that fails anyway.
        const Aim aim{.slack = 0, .dearest_slack = 200, .firm = may_serve_all_};
        Reviser(terms_, random_.next()).insert_absentees(solution, prices_);
        Annealing annealing(std::move(solution), aim, random_.next());
        annealing.prices() = prices_;
        // Most of the start is right for today, so less is melted than the effort would allow.
        annealing.run(effort, cooling_for(terms_, effort.left() / 10));
        prices_ = annealing.prices();
        shed_until_feasible(annealing.solution());
        annealing.record();
        findings_.collect(terms_, annealing);
    }

    const Terms terms_;
    base::Random random_;
    std::vector<int> depots_;
    Findings findings_;
    bool may_serve_all_ = false;
    Prices prices_{.slack_target = 0, .slack = 40, .overload = 10, .overtime = 10, .overfill = 20};
};

}  // namespace

model::ScoredPlan search_day(const model::Problem& day, const Network& network,
                             const model::Plan& start, bool must_fail, Effort effort,
                             std::uint64_t seed) {
    return DaySearch(day, network, seed).run(start, must_fail, effort);
}

}  // namespace depotwise::search
