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
    int size() const {
        int count = 0;
        for (const std::uint64_t word : words_) count += std::popcount(word);
        return count;
    }
    /// One word in which a subset is still a subset, and sets that meet still meet.
    std::uint64_t folded() const { return words_[0] | words_[1] | words_[2] | words_[3]; }

    CustomerSet operator&(CustomerSet other) const {
        for (int word = 0; word < word_count; ++word) other.words_[word] &= words_[word];
        return other;
    }
    CustomerSet& operator|=(const CustomerSet& other) {
        for (int word = 0; word < word_count; ++word) words_[word] |= other.words_[word];
        return *this;
    }
    bool operator==(const CustomerSet& other) const {
        std::uint64_t differences = 0;
        for (int word = 0; word < word_count; ++word)
            differences |= words_[word] ^ other.words_[word];
        return differences == 0;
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
