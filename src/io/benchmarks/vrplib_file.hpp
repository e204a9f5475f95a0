#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace depotwise::io {

/// The keywords and sections of a VRPLIB file, not yet given a meaning.
class VrplibFile {
public:
    struct Entry {
        std::string keyword;
        std::size_t line = 0;
        /// What follows the keyword, if it is not a section.
        std::string text;
        std::vector<double> numbers;
        /// The names that follow the coordinates, in OptaPlanner's files.
        std::vector<std::string> labels;
        /// Where in `numbers` each line begins.
        std::vector<std::size_t> line_starts;

        /// Throws an InputError that names the line and the keyword.
        [[noreturn]] void refuse(std::string_view problem) const;
    };

    explicit VrplibFile(std::string_view text);

    /// In the file's order.
    const std::vector<Entry>& entries() const { return entries_; }
    const Entry* find(std::string_view keyword) const;
    const Entry& require(std::string_view keyword) const;
    /// In capitals, and empty if absent.
    std::string word(std::string_view keyword) const;
    std::optional<double> number(std::string_view keyword) const;
    /// Whether EOF was reached, so that nothing can have been cut off.
    bool is_whole() const { return is_whole_; }

private:
    void add_keyword(std::string_view line, std::size_t number);
    void add_numbers(std::string_view line, std::size_t number);

    std::vector<Entry> entries_;
    std::size_t numbers_ = 0;
    bool is_whole_ = false;
};

}  // namespace depotwise::io
