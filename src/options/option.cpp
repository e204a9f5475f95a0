#include "options/option.hpp"

#include <fmt/format.h>

#include <cmath>

#include "depotwise/errors.hpp"

namespace depotwise::options {

bool Range::contains(double value) const {
    return std::isfinite(value) && (excludes_low ? value > low : value >= low) && value <= high;
}

std::string Range::remedy(std::string_view kind) const {
    if (std::isinf(high)) {
        return excludes_low ? fmt::format("give {} above {}", kind, low)
                            : fmt::format("give {} of {} or more", kind, low);
    }
    return excludes_low ? fmt::format("give {} above {} and up to {}", kind, low, high)
                        : fmt::format("give {} from {} to {}", kind, low, high);
}

void RangeCheck::check(const Option& option, double value, bool whole) {
    if (option.range.contains(value)) return;
    throw InputError(fmt::format("`{}` is {}; {}", option.name, value,
                                 option.remedy.empty()
                                     ? option.range.remedy(whole ? "a whole number" : "a number")
                                     : std::string(option.remedy)));
}

}  // namespace depotwise::options
