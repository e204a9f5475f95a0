#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/tables/reading.hpp"

namespace depotwise::io {

/// The same for ids that differ only as spreadsheets change them: in letter case, leading zeros or
/// a final ".0".
std::string loose_id(std::string_view text);

/// Finds the places that another table's cells name: by their exact id, or else by `loose_id`.
class IdIndex {
public:
    static constexpr int unknown = -1;

    /// The ids, and the text given to `find`, must outlive the index. Of equal ids the first
    /// counts. An id among `formatted` also matches the bare number that its cell stores.
    explicit IdIndex(std::vector<std::string_view> ids, const FormattedIds* formatted = nullptr);

    int find(std::string_view text) {
        const auto known = positions_.find(text);
        return known != positions_.end() ? known->second : find_alike(text);
    }
    /// Each text that was not found, once, as for a message.
    const std::vector<std::string>& strangers() const { return strangers_; }
    void note_inexact_matches(const std::string& source, Reading& reading) const;

private:
    int find_alike(std::string_view text);
    int find_loosely(std::string_view text) const;
    std::optional<std::string> number_behind(std::string_view text) const;

    std::vector<std::string_view> ids_;
    const FormattedIds* formatted_;
    std::unordered_map<std::string_view, int> positions_;
    std::unordered_map<std::string, int> cleaned_;
    std::unordered_map<std::string, int> loosened_;
    std::unordered_map<std::string, int> by_stored_number_;
    std::vector<std::string> strangers_;
    std::vector<std::string> inexact_;
};

}  // namespace depotwise::io
