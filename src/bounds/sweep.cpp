#include "bounds/sweep.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {

Sweep::Sweep(const Relaxation& relaxation, const RouteGraph& graph, const base::Effort& effort,
             int threads)
    : relaxation_(relaxation),
      allowance_(effort),
      threads_(threads),
      routes_(relaxation, graph),
      dual_(relaxation) {}

void Sweep::run(std::span<const Target> targets, std::span<double> bounds) {
    const auto weight_of = [&](std::size_t index) {
        if (index == 0) return tuning.sweep.weight_of_first;
        return targets[index].important ? 1.0 : 0.0;
    };
    double weight_left = 0;
    for (std::size_t index = 0; index < targets.size(); ++index) weight_left += weight_of(index);
    // A target without passes of its own takes only the time that those with them can spare.
    const double for_others = tuning.sweep.share_for_other_plans * allowance_.left();
    double on_others = 0;
    for (std::size_t index = 0; index < targets.size() && !allowance_.deadline().passed();
         ++index) {
        const Target& target = targets[index];
        const double weight = weight_of(index);
        if (weight == 0 && on_others > for_others * (index + 1) / targets.size()) continue;
        const Loading loading(relaxation_, target.slack);
        if (weight > 0) {
            bounds[index] =
                price_routes(loading, target, weight / (weight_left + tuning.sweep.weight_of_rest));
            weight_left -= weight;
        }
        if (!tariff_) return;
        const double before = allowance_.left();
        dual_.pose(loading, *tariff_, target.cost);
        bounds[index] =
            std::max(bounds[index], dual_.improve(tuning.location.last_iterations, allowance_));
        if (weight == 0) on_others += before - allowance_.left();
    }
}

/// Spends about this share of what is left, which may be too little for a single pass.
double Sweep::price_routes(const Loading& loading, const Target& target, double share) {
    const double start = allowance_.left();
    const double own = share * start;
    const auto spent = [&] { return start - allowance_.left(); };
    const double first_step = tariff_ ? tuning.prices.restart_step : tuning.prices.first_step;
    routes_.aim(loading, target.sites);
    Tariff tariff;
    double best = -model::infinity;
    for (int pass = 0; !tariff_ || spent() + pass_work_ * (pass == 0 ? 0.7 : 1) < own; ++pass) {
        const double before = spent();
        if (!routes_.make_tariff(tariff, threads_, allowance_)) break;
        dual_.pose(loading, tariff, target.cost);
        const int iterations =
            pass == 0 ? tuning.location.first_iterations : tuning.location.iterations_per_pass;
        const double bound = dual_.improve(iterations, allowance_);
        if (!tariff_ || bound > best) {
            best = bound;
            tariff_ = tariff;
        }
        if (!std::isfinite(bound)) break;
        const double done = own > before ? before / own : 1;
        routes_.improve(dual_.purchases(),
                        first_step * std::pow(tuning.prices.last_step / first_step, done),
                        allowance_);
        pass_work_ = spent() - before;
    }
    return best;
}

}  // namespace depotwise::bounds
