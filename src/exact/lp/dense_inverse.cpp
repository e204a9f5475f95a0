#include "exact/lp/dense_inverse.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/lp/lanes.hpp"

namespace depotwise::lp {
namespace {

constexpr double negligible_entry = 1e-14;

DEPOTWISE_LANES void add_multiple(double* to, const double* from, double factor, int count) {
    for (int at = 0; at < count; at += lane_count) {
        lanes_at(to + at) += factor * lanes_at(from + at);
    }
}

DEPOTWISE_LANES double dot_product(const double* a, const double* b, int count) {
    Lanes sum = {};
    for (int at = 0; at < count; at += lane_count) sum += lanes_at(a + at) * lanes_at(b + at);
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

}  // namespace

void DenseInverse::reset(int size) {
    size_ = size;
    stride_ = padded(size);
    entries_.assign(static_cast<std::size_t>(size) * stride_, 0);
    for (int row = 0; row < size; ++row) entries_[row * stride_ + row] = -1;
}

void DenseInverse::add_column(int column, double factor, std::vector<double>& result) const {
    add_multiple(result.data(), &entries_[column * stride_], factor, stride_);
}

void DenseInverse::times(std::span<const Coefficient> column, std::vector<double>& result) const {
    result.assign(stride_, 0);
    for (const auto& [row, value] : column) add_column(row, value, result);
}

void DenseInverse::weigh(const std::vector<double>& weights, std::vector<double>& result) const {
    result.resize(stride_);
    for (int column = 0; column < size_; ++column) {
        result[column] = dot_product(weights.data(), &entries_[column * stride_], stride_);
    }
}

void DenseInverse::copy_row(int position, std::vector<double>& result) const {
    result.resize(stride_);
    for (int column = 0; column < size_; ++column) {
        result[column] = entries_[column * stride_ + position];
    }
}

std::int64_t DenseInverse::replace(int position, const std::vector<double>& column) {
    const double reciprocal = 1 / column[position];
    std::int64_t changed = 0;
    for (int index = 0; index < size_; ++index) {
        double* entries = &entries_[index * stride_];
        if (std::abs(entries[position]) < negligible_entry) {
            entries[position] = 0;
            continue;
        }
        const double factor = entries[position] * reciprocal;
        add_multiple(entries, column.data(), -factor, stride_);
        entries[position] = factor;
        changed += stride_;
    }
    return changed;
}

void DenseInverse::add_rows(std::span<const std::vector<double>> rows) {
    DenseInverse larger;
    larger.reset(size_ + static_cast<int>(rows.size()));
    for (int column = 0; column < size_; ++column) {
        const double* from = &entries_[column * stride_];
        double* to = std::copy_n(from, size_, &larger.entries_[column * larger.stride_]);
        for (const auto& row : rows) *to++ = dot_product(row.data(), from, stride_);
    }
    *this = std::move(larger);
}

void DenseInverse::keep(std::span<const int> rows, std::span<const int> positions) {
    DenseInverse smaller;
    smaller.reset(static_cast<int>(rows.size()));
    for (int column = 0; column < smaller.size_; ++column) {
        const double* from = &entries_[rows[column] * stride_];
        double* to = &smaller.entries_[column * smaller.stride_];
        for (const int position : positions) *to++ = from[position];
    }
    *this = std::move(smaller);
}

}  // namespace depotwise::lp
