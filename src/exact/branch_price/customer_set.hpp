#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>

namespace depotwise::branch_price {

/// The most customers for which routes are priced.
inline constexpr int most_customers = 256;

class CustomerSet {
public:
    bool contains(int customer) const {
        return (words_[customer >> 6] >> (customer & 63) & 1) != 0;
    }
    void insert(int customer) { words_[customer >> 6] |= std::uint64_t{1} << (customer & 63); }
    bool empty() const { return (words_[0] | words_[1] | words_[2] | words_[3]) == 0; }
    bool meets(const CustomerSet& other) const { return !(*this & other).empty(); }
    bool has_several() const {
        int occupied = 0;
        for (const std::uint64_t word : words_) {
            occupied += static_cast<int>(word != 0) + static_cast<int>((word & (word - 1)) != 0);
        }
        return occupied > 1;
    }

    CustomerSet operator&(CustomerSet other) const {
        for (int word = 0; word < word_count; ++word) other.words_[word] &= words_[word];
        return other;
    }
    CustomerSet& operator|=(const CustomerSet& other) {
        for (int word = 0; word < word_count; ++word) words_[word] |= other.words_[word];
        return *this;
    }
    auto operator<=>(const CustomerSet&) const = default;  // NOLINT(modernize-use-nullptr)

    template <typename Visit>
    void for_each(Visit visit) const {
        for (int word = 0; word < word_count; ++word) {
            for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
                visit(64 * word + std::countr_zero(bits));
            }
        }
    }

private:
    static constexpr int word_count = most_customers / 64;
    std::array<std::uint64_t, word_count> words_ = {};
};

}  // namespace depotwise::branch_price
