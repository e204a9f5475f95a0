#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace depotwise::base {

/// SplitMix64. The standard library's distributions differ between implementations, and a seed
/// must give the same days everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) { state_ = next(); }
    /// A stream of its own for each piece of work, so that no result depends on who ran it.
    Random(std::uint64_t seed, std::uint64_t piece) : Random(Random(seed).next() ^ piece) {}

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
    /// In [0, count).
    int below(int count) {
        return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
    }
    /// The lower of two such draws: a binary tournament among items that are listed best first.
    int tournament(int count) {
        const int one = below(count);
        return std::min(one, below(count));
    }
    /// In [0, 1).
    double unit() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11)) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * unit(); }
    bool chance(double probability) { return unit() < probability; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(1 - unit()));
        return radius * std::cos(2 * std::numbers::pi * unit());
    }
    template <typename Items>
    void shuffle(Items& items) {
        for (int count = static_cast<int>(items.size()); count > 1; --count) {
            std::swap(items[count - 1], items[below(count)]);
        }
    }

private:
    std::uint64_t state_;
};

}  // namespace depotwise::base
