#include "bounds/ascent.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::bounds {

Ascent::Reached Ascent::climb(const Loading& loading, double goal, const Schedule& schedule,
                              Pass& pass, Allowance& allowance) {
    const double start = allowance.left();
    Reached reached;
    Tariff tariff;
    double spent = 0;
    for (int passes = 0;
         passes == 0 || (passes < schedule.passes && spent + reached.pass_work < schedule.work);
         ++passes) {
        if (!routes.make_tariff(location.fleets, pass, tariff, allowance)) break;
        location.pose(loading, tariff, goal);
        const double bound = location.improve(
            passes == 0 ? tuning.location.first_iterations : tuning.location.iterations_per_pass,
            allowance);
        if (passes == 0 || bound > reached.bound) {
            reached.bound = bound;
            reached.tariff = tariff;
        }
        if (!std::isfinite(bound)) break;
        const double done =
            std::max(passes / schedule.passes, spent > 0 ? spent / schedule.work : 0);
        const double step =
            schedule.first_step * std::pow(tuning.prices.last_step / schedule.first_step, done);
        routes.improve(pass, location.purchases(), step, allowance);
        reached.pass_work = start - allowance.left() - spent;
        spent += reached.pass_work;
    }
    if (!reached.tariff) return reached;
    location.pose(loading, *reached.tariff, goal);
    reached.bound =
        std::max(reached.bound, location.improve(tuning.location.last_iterations, allowance));
    return reached;
}

}  // namespace depotwise::bounds
