#include "base/decimal_step.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace depotwise::base {

std::optional<double> decimal_step(std::span<const double> values, int decimals, double noise) {
    // Beyond this, the noise would let any value pass as a whole number.
    constexpr double largest_scaled = 1e12;
    double scale = 1;
    for (int used = 0; used <= decimals; ++used, scale *= 10) {
        std::int64_t divisor = 0;
        const bool whole = std::ranges::all_of(values, [&](double value) {
            if (std::isinf(value)) return true;
            const double scaled = value * scale;
            const double rounded = std::round(scaled);
            if (scaled > largest_scaled || std::abs(scaled - rounded) > noise * scaled)
                return false;
            if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(rounded));
            return true;
        });
        if (whole) return static_cast<double>(divisor) / scale;
    }
    return std::nullopt;
}

}  // namespace depotwise::base
