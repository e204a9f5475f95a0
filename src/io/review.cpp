#include "depotwise/review.hpp"

#include "io/plausibility/plausibility.hpp"
#include "io/summary/summary.hpp"
#include "model/validate.hpp"

namespace depotwise {

std::string summary(const Instance& instance) {
    model::validate(instance);
    return io::summary_of(instance);
}

std::vector<std::string> plausibility_warnings(const Instance& instance) {
    model::validate(instance);
    return io::check_plausibility(instance);
}

}  // namespace depotwise
