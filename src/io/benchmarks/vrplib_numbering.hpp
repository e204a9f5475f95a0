#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/benchmarks/vrplib_file.hpp"

namespace depotwise::io {

/// The index, from 0, of a node or vehicle that a section numbers from 1.
inline std::size_t numbered(double number, std::size_t count, const VrplibFile::Entry& section) {
    if (number < 1 || number > static_cast<double>(count) || number != std::floor(number)) {
        section.refuse(fmt::format("names number {}; give one from 1 to {}", number, count));
    }
    return static_cast<std::size_t>(number) - 1;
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
            const auto index = index_of(numbers[at], *section);
            if (seen[index]) section->refuse(fmt::format("lists number {} twice", numbers[at]));
            seen[index] = true;
            std::copy_n(&numbers[at + 1], values, &table[index * values]);
        }
        return table;
    }

private:
    void require_lines(const VrplibFile::Entry& section, std::size_t values) const {
        const auto size = section.numbers.size();
        if (size == count_ * (values + 1)) return;
        if (section.keyword == "DEMAND_SECTION" && size > 2 * count_ && size % count_ == 0) {
            section.refuse("asks for several kinds of load, which Depotwise does not model");
        }
        section.refuse(
            fmt::format("has {} numbers; it needs {} lines of {}", size, count_, values + 1));
    }

    std::size_t count_;
    std::string listing_;
    std::unordered_map<double, std::size_t> listed_;
};

}  // namespace depotwise::io
