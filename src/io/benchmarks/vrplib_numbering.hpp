#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/benchmarks/vrplib_file.hpp"
#include "io/cells/limits.hpp"

namespace depotwise::io {

/// The index, from 0, of a node or vehicle that a section numbers from 1.
inline std::size_t numbered(double number, std::size_t count, const VrplibFile::Entry& section) {
    if (number < 1 || number > static_cast<double>(count) || number != std::floor(number)) {
        section.refuse(fmt::format("names number {}; give one from 1 to {}", number, count));
    }
    return static_cast<std::size_t>(number) - 1;
}

/// Of DIMENSION or VEHICLES.
inline std::size_t count_of(const VrplibFile& file, std::string_view keyword) {
    const auto& entry = file.require(keyword);
    return numbered(file.number(keyword).value_or(0), limits::places, entry) + 1;
}

/// The numbers by which sections name nodes or vehicles: from 1, or else any that differ.
class Numbering {
public:
    explicit Numbering(std::size_t count) : count_(count) {}
    /// Of the nodes as a section lists them, each with so many `values`.
    Numbering(std::size_t count, const VrplibFile::Entry& section, std::size_t values)
        : count_(count) {
        require_lines(section, values);
        const auto number_of = [&](std::size_t line) {
            return section.numbers[line * (values + 1)];
        };
        bool from_one = true;
        for (std::size_t line = 0; line < count; ++line) {
            from_one &= number_of(line) >= 1 && number_of(line) <= static_cast<double>(count);
        }
        if (from_one) return;
        listing_ = section.keyword;
        for (std::size_t line = 0; line < count; ++line) listed_.emplace(number_of(line), line);
    }

    std::size_t count() const { return count_; }
    std::size_t index_of(double number, const VrplibFile::Entry& section) const {
        if (listed_.empty()) return numbered(number, count_, section);
        const auto found = listed_.find(number);
        if (found == listed_.end()) {
            section.refuse(
                fmt::format("names number {}; give one that {} lists", number, listing_));
        }
        return found->second;
    }

    /// The values of a section with a line for each, in their order. Empty if it is absent.
    std::vector<double> values_in(const VrplibFile::Entry* section, std::size_t values) const {
        if (section == nullptr) return {};
        require_lines(*section, values);
        const auto& numbers = section->numbers;
        std::vector<double> table(count_ * values);
        std::vector<bool> seen(count_);
        for (std::size_t at = 0; at < numbers.size(); at += values + 1) {
            const auto index = first_mention(numbers[at], *section, seen);
            std::copy_n(&numbers[at + 1], values, &table[index * values]);
        }
        return table;
    }

    /// The same of a section whose lines differ in length.
    std::vector<std::span<const double>> lists_in(const VrplibFile::Entry* section) const {
        if (section == nullptr) return {};
        const auto& starts = section->line_starts;
        if (starts.size() != count_)
            section->refuse(fmt::format("has {} lines; it needs {}", starts.size(), count_));
        const std::span<const double> numbers = section->numbers;
        std::vector<std::span<const double>> lists(count_);
        std::vector<bool> seen(count_);
        for (std::size_t line = 0; line < count_; ++line) {
            const std::size_t end = line + 1 < count_ ? starts[line + 1] : numbers.size();
            lists[first_mention(numbers[starts[line]], *section, seen)] =
                numbers.subspan(starts[line] + 1, end - starts[line] - 1);
        }
        return lists;
    }

private:
    std::size_t first_mention(double number, const VrplibFile::Entry& section,
                              std::vector<bool>& seen) const {
        const auto index = index_of(number, section);
        if (seen[index]) section.refuse(fmt::format("lists number {} twice", number));
        seen[index] = true;
        return index;
    }

    void require_lines(const VrplibFile::Entry& section, std::size_t values) const {
        const auto size = section.numbers.size();
        if (size == count_ * (values + 1)) return;
        section.refuse(
            fmt::format("has {} numbers; it needs {} lines of {}", size, count_, values + 1));
    }

    std::size_t count_;
    std::string listing_;
    std::unordered_map<double, std::size_t> listed_;
};

}  // namespace depotwise::io
