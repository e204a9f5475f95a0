#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "depotwise/result.hpp"
#include "flags.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::app {

/// Where the instance comes from, and how it is changed after reading.
class InstanceFlags {
public:
    void declare(Flags& flags);

    /// Says what it understood, and warns of what is implausible. Where no flag says otherwise, it
    /// repeats the changes that an earlier run recorded.
    Instance load(const RunOptions& earlier = {});
    /// The days of `--history`, for the customers that `load` kept.
    const std::vector<Day>& history() const { return history_; }
    /// Reads given days for the loaded instance, with the same flags as its tables.
    std::vector<Day> read_days(const std::filesystem::path& path);
    /// After the last table: refuses a `--column` that named nothing.
    void finish() { reading_.finish(); }

    /// What the readers have warned of, which belongs in the result too.
    const std::vector<std::string>& warnings() const { return warnings_; }
    /// Notes the changes in a new result.
    void record(RunOptions& options) const;
    /// The files and folders that `load` reads, which no output may replace.
    std::vector<std::filesystem::path> files() const;

private:
    /// Prints the notes and warnings of the reading so far.
    void tell();
    template <typename Read>
    auto telling_on_error(const Read& read);
    void keep_first(std::vector<Day>& days) const;

    std::filesystem::path path_;
    std::optional<double> deviation_;
    std::optional<int> first_;
    bool quiet_ = false;
    io::TableOptions tables_;

    io::Reading reading_;
    std::vector<std::string> warnings_;
    std::vector<Day> history_;
    std::vector<ProposedSite> proposed_;
    /// With those that `--first` leaves out, whose orders are then no error.
    std::vector<Customer> all_customers_;
    std::size_t kept_customers_ = 0;
};

}  // namespace depotwise::app
