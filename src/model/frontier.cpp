#include "model/frontier.hpp"

#include <algorithm>

namespace depotwise::model {

bool Frontier::would_keep(const Score& score) const {
    const ScoredPlan* rival = within_budget(score.cost);
    return rival == nullptr || !covers(rival->score, score);
}

bool Frontier::offer(ScoredPlan candidate) {
    if (!would_keep(candidate.score)) return false;
    const Score score = candidate.score;
    std::erase_if(plans_, [&](const ScoredPlan& kept) { return covers(score, kept.score); });
    const auto place = std::partition_point(plans_.begin(), plans_.end(), [&](const auto& kept) {
        return kept.score.cost < score.cost;
    });
    plans_.insert(place, std::move(candidate));
    return true;
}

void Frontier::merge(const Frontier& other) {
    for (const auto& plan : other.plans_) {
        if (would_keep(plan.score)) offer(plan);
    }
}

void Frontier::thin_out(std::size_t count, const std::vector<Score>& limits) {
    if (plans_.size() <= count) return;
    std::vector<const ScoredPlan*> spared{&cheapest(), &safest()};
    for (const auto& limit : limits) {
        spared.push_back(within_budget(limit.cost));
        spared.push_back(within_slack(limit.slack));
    }
    const double spacing =
        (cheapest().score.slack - safest().score.slack) / static_cast<double>(count);
    std::vector<ScoredPlan> kept;
    for (auto& plan : plans_) {
        if (std::find(spared.begin(), spared.end(), &plan) != spared.end() ||
            kept.back().score.slack - plan.score.slack >= spacing) {
            kept.push_back(std::move(plan));
        }
    }
    plans_ = std::move(kept);
}

const ScoredPlan* Frontier::within_budget(double budget) const {
    const auto end = std::partition_point(plans_.begin(), plans_.end(), [&](const auto& kept) {
        return fits(kept.score.cost, budget);
    });
    return end == plans_.begin() ? nullptr : &*std::prev(end);
}

const ScoredPlan* Frontier::within_slack(double slack) const {
    const auto first = std::partition_point(plans_.begin(), plans_.end(), [&](const auto& kept) {
        return !fits(kept.score.slack, slack);
    });
    return first == plans_.end() ? nullptr : &*first;
}

}  // namespace depotwise::model
