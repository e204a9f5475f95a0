#include "instance_flags.hpp"

#include "console.hpp"
#include "depotwise/errors.hpp"
#include "io/adjust.hpp"
#include "io/histories/days.hpp"
#include "io/read.hpp"
#include "io/summary/summary.hpp"
#include "io/tables/source.hpp"
#include "table_flags.hpp"

namespace depotwise::app {

void InstanceFlags::tell() {
    for (const auto& text : reading_.take_notes()) {
        if (!quiet_) note(text);
    }
    for (auto& text : reading_.take_warnings()) warn(warnings_.emplace_back(std::move(text)));
}

/// The notes so far may explain an error.
template <typename Read>
auto InstanceFlags::telling_on_error(const Read& read) {
    try {
        return read();
    } catch (const InputError&) {
        tell();
        throw;
    }
}

void InstanceFlags::declare(Flags& flags) {
    flags
        .operand("INSTANCE", path_,
                 "A workbook, a folder of tables, our JSON, or a VRPLIB or benchmark file.")
        .required = false;
    flags.group("Instance");
    flags.custom("--deviation", "SHARE",
                 "Sets each deviation to this share of demand: 0.5 or 50% lets an order be half as "
                 "large again.",
                 [this](const std::string& text) {
                     deviation_ = io::share_of(parse_amount(text, io::Quantity::share));
                 });
    flags.option("--first", "N", first_, "Keeps the first N customers.");
    flags.toggle("--quiet", quiet_, "Leaves out the summary and the notes on how it was read.");
    declare_table_flags(flags, tables_);
}

Instance InstanceFlags::load(const RunOptions& earlier) {
    if (path_.empty() && tables_.customers.empty() && tables_.depots.empty()) {
        throw InputError(
            "INSTANCE is missing; give a file or a folder, or --customers and --depots");
    }
    auto& greenfield = tables_.greenfield;
    greenfield.recorded = earlier.greenfield;
    greenfield.first = first_ ? first_ : earlier.first;
    if (!greenfield.wanted() && (greenfield.opening_cost || greenfield.capacity)) {
        throw InputError(
            "--opening-cost and --depot-capacity are the terms of proposed sites; give "
            "--greenfield N, or put them in the depots' table");
    }
    reading_ = io::Reading(tables_);
    auto input = telling_on_error([&] { return io::read_input(path_, reading_); });
    all_customers_ = input.instance.customers;
    auto instance = io::adjusted(std::move(input.instance), first_ ? first_ : earlier.first,
                                 deviation_ ? deviation_ : earlier.deviation);
    kept_customers_ = instance.customers.size();
    proposed_ = std::move(input.proposed);
    history_ = std::move(input.history);
    keep_first(history_);
    if (!quiet_) note(io::summary_of(instance));
    tell();
    return instance;
}

std::vector<Day> InstanceFlags::read_days(const std::filesystem::path& path) {
    auto days = telling_on_error(
        [&] { return io::read_days(path, {.customers = all_customers_}, reading_); });
    tell();
    keep_first(days);
    return days;
}

void InstanceFlags::keep_first(std::vector<Day>& days) const {
    for (auto& day : days) day.demands.resize(kept_customers_);
}

void InstanceFlags::record(RunOptions& options) const {
    if (deviation_) options.deviation = deviation_;
    if (first_) options.first = first_;
    options.greenfield = proposed_;
}

std::vector<std::filesystem::path> InstanceFlags::files() const {
    std::vector<std::filesystem::path> files;
    for (const auto& path :
         {path_, tables_.customers, tables_.depots, tables_.distances, tables_.history}) {
        if (path.empty()) continue;
        files.push_back(path);
        for (const auto& file : io::input_tables_in(path)) files.push_back(file);
    }
    return files;
}

}  // namespace depotwise::app
