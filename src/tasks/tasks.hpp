#pragma once

#include <vector>

#include "depotwise/output.hpp"
#include "depotwise/thesis.hpp"
#include "tasks/sources.hpp"

// What the command line and Python share. A task binds its options to the public API's structs,
// guards the user's files, and calls the public functions. A front end fills in what `declare`
// lists, calls `run` once, and shows the answer in its own way.
namespace depotwise::tasks {

struct Answer {
    Instance instance;
    Result result;
};

/// Saving is a step of its own, so that a full disk need not hide the answer.
struct ResultTask {
    InstanceSource source;
    Options options;
    Outputs outputs;

    void save(const Answer& answer, const Host& host) const;
};

struct Solve : ResultTask {
    ResultSource start;

    void declare(Parameters& parameters);
    Answer run(const Host& host);
};

struct Evaluate : ResultTask {
    ResultSource designs;

    void declare(Parameters& parameters);
    Answer run(const Host& host);
};

struct Compare {
    InstanceSource source;
    Options options;
    std::filesystem::path out;

    void declare(Parameters& parameters);
    Comparison run(const Host& host);
};

struct Check {
    InstanceSource source;
    ResultSource saved;
    /// After `run`, the one that was checked.
    Result result;

    void declare(Parameters& parameters);
    std::vector<Violation> run(const Host& host);
};

struct Report {
    InstanceSource source;
    ResultSource saved;
    Outputs outputs;

    void declare(Parameters& parameters);
    void run(const Host& host);
};

struct Convert {
    InstanceSource source;
    std::filesystem::path out;
    std::filesystem::path csv_dir;

    void declare(Parameters& parameters);
    Instance run(const Host& host);
};

struct Generate {
    GenerateOptions options;
    std::filesystem::path out;

    void declare(Parameters& parameters);
    Instance run(const Host& host) const;
};

struct Export {
    InstanceSource source;
    ExportOptions options;
    std::filesystem::path out;

    void declare(Parameters& parameters);
    void run(const Host& host);
};

struct RunStudy {
    StudyOptions options;
    bool all_tables = false;
    bool experiment_given = false;

    void declare(Parameters& parameters);
    Study run(const Host& host);
};

}  // namespace depotwise::tasks
