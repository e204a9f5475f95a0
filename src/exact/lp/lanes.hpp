#pragma once

#include <cstdlib>  // Defines __GLIBC__.

// Compiles a function for AVX2 as well, and lets the loader choose. Both versions give the same
// results. The thread sanitizer cannot run the loader's choice.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__clang__)
#define DEPOTWISE_LANES __attribute__((target_clones("avx2", "default")))
#else
#define DEPOTWISE_LANES
#endif

namespace depotwise::lp {

inline constexpr int lane_count = 4;

/// Four numbers worked on at once. They may lie anywhere in an array of doubles.
using Lanes __attribute__((vector_size(32), aligned(8), may_alias)) = double;

constexpr int padded(int count) {
    return (count + lane_count - 1) / lane_count * lane_count;
}

inline Lanes& lanes_at(double* first) {
    return *reinterpret_cast<Lanes*>(first);
}

inline const Lanes& lanes_at(const double* first) {
    return *reinterpret_cast<const Lanes*>(first);
}

}  // namespace depotwise::lp
