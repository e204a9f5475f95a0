#pragma once

#include "api/input.hpp"
#include "api/output_guards.hpp"
#include "io/files.hpp"
#include "tasks/host.hpp"
#include "tasks/parameters.hpp"

// Where a task's instance and result come from.
namespace depotwise::tasks {

class InstanceSource {
public:
    void declare(Parameters& parameters);
    /// For a task that tests on days.
    void declare_days(Parameters& parameters);

    /// What `load` reads, which no output may replace.
    api::Paths files() const { return api::files_read_for(options_); }
    /// Once only. Where no option says otherwise, it repeats the changes that `earlier` records.
    void take_history_as_it_is() { options_.no_trend = true; }
    Input load(const Host& host, api::UnusedOptions unused, const RunOptions& earlier = {});
    /// The server that `load` took the roads from, if any.
    const Roads& roads() const { return roads_; }

private:
    ReadOptions options_;
    Roads roads_;
    bool quiet_ = false;
};

class ResultSource {
public:
    Parameter& declare(Parameters& parameters, const options::Option& option);
    /// As a required operand.
    void declare_operand(Parameters& parameters, const options::Option& option);

    bool given() const { return input_.index() != 0 || !std::get<0>(input_).empty(); }
    /// Its file, if it has one.
    api::Paths files() const;
    /// Once only.
    Result load();
    /// Runs `work`, and puts the file's or the option's name in front of its InputError.
    auto naming(const auto& work) const {
        return io::naming_file(input_.index() == 0 ? std::get<0>(input_) : name_, work);
    }

private:
    ResultInput input_;
    std::filesystem::path name_;
};

}  // namespace depotwise::tasks
