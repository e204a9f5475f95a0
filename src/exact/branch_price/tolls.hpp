#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "exact/branch_price/prices.hpp"

namespace depotwise::branch_price {

/// The most triples that pricing sees. It takes any others to cost nothing, which is a relaxation.
inline constexpr int most_priced_triples = 128;

/// Some of the priced triples, one bit for each.
struct TripleSet {
    TripleSet operator&(TripleSet other) const { return {low & other.low, high & other.high}; }
    TripleSet operator^(TripleSet other) const { return {low ^ other.low, high ^ other.high}; }
    TripleSet without(TripleSet other) const { return {low & ~other.low, high & ~other.high}; }
    void insert(int triple) { (triple < 64 ? low : high) |= std::uint64_t{1} << (triple & 63); }

    std::uint64_t low = 0;
    std::uint64_t high = 0;
};

/// What the triples cost a path. Its open triples are those of which it has seen one customer
/// more than it has paid for. At the next customer of such a triple, it pays.
class Tolls {
public:
    void fill(const Prices& prices, int customers) {
        containing_.assign(customers, {});
        remembering_.assign(customers, {});
        std::vector<const PricedCut*> triples;
        for (const PricedCut& priced : prices.cuts) {
            if (priced.cut.kind == Cut::Kind::triple) triples.push_back(&priced);
        }
        // The dearest come first, so that a sum passes a limit soon.
        std::stable_sort(triples.begin(), triples.end(),
                         [](const auto* a, const auto* b) { return a->dual < b->dual; });
        for (int triple = 0; triple < std::min<int>(triples.size(), most_priced_triples);
             ++triple) {
            const Cut& cut = triples[triple]->cut;
            cut.customers.for_each([&](int customer) { containing_[customer].insert(triple); });
            for (int customer = 0; customer < customers; ++customer) {
                if (!cut.forgotten_at.contains(customer)) remembering_[customer].insert(triple);
            }
            prices_[triple] = -triples[triple]->dual;
        }
    }

    TripleSet containing(int customer) const { return containing_[customer]; }
    /// The triples that are open after one more customer.
    TripleSet open_after(TripleSet open, int customer) const {
        return (open & remembering_[customer]) ^ containing_[customer];
    }
    double price_of(TripleSet triples) const {
        double sum = 0;
        for (auto bits = triples.low; bits != 0; bits &= bits - 1)
            sum += prices_[std::countr_zero(bits)];
        for (auto bits = triples.high; bits != 0; bits &= bits - 1)
            sum += prices_[64 + std::countr_zero(bits)];
        return sum;
    }
    /// `limit` is at least zero.
    bool cost_at_most(TripleSet triples, double limit) const {
        for (auto bits = triples.low; bits != 0; bits &= bits - 1) {
            limit -= prices_[std::countr_zero(bits)];
            if (limit < 0) return false;
        }
        return price_of({0, triples.high}) <= limit;
    }

private:
    std::vector<TripleSet> containing_;
    std::vector<TripleSet> remembering_;
    std::array<double, most_priced_triples> prices_ = {};
};

}  // namespace depotwise::branch_price
