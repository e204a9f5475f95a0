#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "exact/enumeration/meter.hpp"

namespace depotwise::enumeration {

/// How a label came about. Each table says what the two numbers mean.
struct Origin {
    int first = -1;
    int second = -1;
};

/// Consecutive numbers of labels.
struct Labels {
    struct Iterator {
        int label;
        int operator*() const { return label; }
        void operator++() { ++label; }
        bool operator==(const Iterator&) const = default;
    };

    int first;
    int past_last;

    Iterator begin() const { return {first}; }
    Iterator end() const { return {past_last}; }
    int front() const { return first; }
    std::size_t size() const { return past_last - first; }
};

/// A front of labels for each cell. A label is a row of amounts, each of them the better the less
/// it is, and a front holds those that no other covers. Cells are filled and sealed in turn, and
/// labels are numbered through the whole table.
class Table {
public:
    Table(int width, Meter& meter) : width_(width), meter_(&meter) {}
    Table(Table&& other) noexcept;
    Table& operator=(Table&& other) noexcept;
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    ~Table() { meter_->release(bytes_); }

    int width() const { return width_; }
    int size() const { return static_cast<int>(origins_.size()); }
    /// The labels of a sealed cell.
    Labels front(std::size_t cell) const { return {starts_[cell], starts_[cell + 1]}; }
    bool empty(std::size_t cell) const { return starts_[cell] == starts_[cell + 1]; }
    /// Valid until the next offer.
    const double* operator[](int label) const {
        return amounts_.data() + static_cast<std::size_t>(label) * width_;
    }
    const Origin& origin(int label) const { return origins_[label]; }

    /// Adds a label to the open cell unless one there covers it, and drops those that it covers.
    void offer(const double* label, Origin origin) {
        if (!covered(label)) add(label, origin);
    }
    /// Offers each sum of a label of both cells that is within `limits`, with the two as its
    /// origin. `right` may be this table.
    void offer_sums(const Table& left, std::size_t left_cell, const Table& right,
                    std::size_t right_cell, std::span<const double> limits);
    /// Closes the open cell, and opens the next.
    void seal() { starts_.push_back(size()); }

    /// Drops the labels that fail `wanted(cell, amounts)`, and numbers the others anew.
    void keep_only(const auto& wanted) {
        int kept = 0;
        for (std::size_t cell = 0; cell + 1 < starts_.size(); ++cell) {
            const auto labels = front(cell);
            starts_[cell] = kept;
            for (const int label : labels) {
                if (wanted(cell, (*this)[label])) move_label(label, kept++);
            }
        }
        meter_->count(origins_.size());
        starts_.back() = kept;
        origins_.resize(kept);
    }
    /// Keeps only the origins.
    void forget_amounts();

private:
    bool covered(const double* label) const;
    void add(const double* label, Origin origin);
    void move_label(int from, int to);
    void least_of(std::size_t cell, double* least) const;
    void report_bytes();

    int width_;
    Meter* meter_;
    std::ptrdiff_t bytes_ = 0;
    std::vector<int> starts_{0};
    std::vector<double> amounts_;
    std::vector<Origin> origins_;
    std::vector<double> scratch_;
};

}  // namespace depotwise::enumeration
