#include "exact/enumeration/table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace depotwise::enumeration {
namespace {

/// Sums of the same terms in another order differ by less than this share.
constexpr double rounding_noise = 1e-13;

bool covers(const double* label, const double* other, int width) {
    for (int amount = 0; amount < width; ++amount) {
        if (label[amount] - other[amount] > rounding_noise * std::abs(other[amount])) return false;
    }
    return true;
}

bool sum_within(const double* left, const double* right, std::span<const double> limits,
                double* sum) {
    for (std::size_t amount = 0; amount < limits.size(); ++amount) {
        sum[amount] = left[amount] + right[amount];
        if (sum[amount] > limits[amount]) return false;
    }
    return true;
}

}  // namespace

Table::Table(Table&& other) noexcept : width_(other.width_), meter_(other.meter_) {
    *this = std::move(other);
}

Table& Table::operator=(Table&& other) noexcept {
    std::swap(width_, other.width_);
    std::swap(meter_, other.meter_);
    std::swap(bytes_, other.bytes_);
    starts_.swap(other.starts_);
    amounts_.swap(other.amounts_);
    origins_.swap(other.origins_);
    scratch_.swap(other.scratch_);
    return *this;
}

bool Table::covered(const double* label) const {
    const int first = starts_.back();
    // The newest labels are the likeliest to cover the next.
    for (int kept = size() - 1; kept >= first; --kept) {
        if (!covers((*this)[kept], label, width_)) continue;
        meter_->count(size() - kept);
        return true;
    }
    meter_->count(size() - first + 1);
    return false;
}

void Table::move_label(int from, int to) {
    if (from == to) return;
    std::copy_n((*this)[from], width_, amounts_.data() + std::ptrdiff_t{to} * width_);
    origins_[to] = origins_[from];
}

void Table::add(const double* label, Origin origin) {
    int end = size();
    for (int kept = end - 1; kept >= starts_.back(); --kept) {
        if (covers(label, (*this)[kept], width_)) move_label(--end, kept);
    }
    meter_->count(size() - starts_.back());
    origins_.resize(end);
    origins_.push_back(origin);
    if (const std::size_t needed = origins_.size() * width_; amounts_.size() < needed) {
        constexpr std::size_t fewest_amounts = 256;
        amounts_.resize(std::max(fewest_amounts, 2 * needed));
        report_bytes();
    }
    std::copy_n(label, width_, amounts_.data() + std::ptrdiff_t{end} * width_);
}

void Table::least_of(std::size_t cell, double* least) const {
    std::copy_n((*this)[starts_[cell]], width_, least);
    for (int label = starts_[cell] + 1; label < starts_[cell + 1]; ++label) {
        for (int amount = 0; amount < width_; ++amount)
            least[amount] = std::min(least[amount], (*this)[label][amount]);
    }
}

void Table::offer_sums(const Table& left, std::size_t left_cell, const Table& right,
                       std::size_t right_cell, std::span<const double> limits) {
    scratch_.resize(std::size_t{3} * width_);
    double* sum = scratch_.data();
    const auto promising = [&](const double* one, const double* other) {
        return sum_within(one, other, limits, sum) && !covered(sum);
    };
    const auto lefts = left.front(left_cell);
    const auto rights = right.front(right_cell);
    meter_->count(lefts.size() + rights.size());
    // Most pairs of fronts lose as a whole, which their least amounts show at once.
    double* least_right = sum + width_;
    const bool several = rights.size() > 1;
    if (several) right.least_of(right_cell, least_right);
    if (lefts.size() > 1) {
        double* least_left = least_right + width_;
        left.least_of(left_cell, least_left);
        if (!promising(least_left, several ? least_right : right[rights.front()])) return;
    }
    for (const int one : lefts) {
        if (several && !promising(left[one], least_right)) continue;
        for (const int other : rights) {
            if (promising(left[one], right[other])) add(sum, {one, other});
        }
    }
}

void Table::forget_amounts() {
    amounts_ = std::vector<double>();
    starts_ = std::vector<int>();
    origins_.shrink_to_fit();
    report_bytes();
}

void Table::report_bytes() {
    const auto bytes = static_cast<std::ptrdiff_t>(amounts_.capacity() * sizeof(double) +
                                                   origins_.capacity() * sizeof(Origin) +
                                                   starts_.capacity() * sizeof(int));
    meter_->hold(bytes - std::exchange(bytes_, bytes));
}

}  // namespace depotwise::enumeration
