#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "exact/lp/column_lp.hpp"

namespace depotwise::lp {

/// The inverse of a basis, held in full. Vectors passed to it have `padded(size)` entries.
class DenseInverse {
public:
    /// Becomes the inverse of minus the identity: the basis of all slacks.
    void reset(int size);
    void release() { entries_ = std::vector<double>(); }
    bool empty() const { return entries_.empty(); }
    std::size_t bytes() const { return entries_.capacity() * sizeof(double); }

    /// result += factor × the inverse's column.
    void add_column(int column, double factor, std::vector<double>& result) const;
    /// result = inverse × a sparse column.
    void times(std::span<const Coefficient> column, std::vector<double>& result) const;
    /// result = weights × inverse.
    void weigh(const std::vector<double>& weights, std::vector<double>& result) const;
    void copy_row(int position, std::vector<double>& result) const;
    /// Puts a column, given as `times` returns it, at a position of the basis. Returns the
    /// number of entries changed.
    std::int64_t replace(int position, const std::vector<double>& column);
    /// Takes in new rows, each with its slack at a new position. A row is given by position.
    void add_rows(std::span<const std::vector<double>> rows);
    /// Keeps only these rows and positions. The others must be those of basic slacks.
    void keep(std::span<const int> rows, std::span<const int> positions);

private:
    int size_ = 0;
    int stride_ = 0;
    /// Column by column.
    std::vector<double> entries_;
};

}  // namespace depotwise::lp
