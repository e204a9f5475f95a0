#pragma once

#include <atomic>
#include <functional>
#include <limits>
#include <mutex>
#include <string>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/result.hpp"
#include "thesis/study/study.hpp"

// The Python package runs these same commands, so that flags and messages exist once.
namespace depotwise::app {

/// Stands in for the terminal, the program's clock and Ctrl-C during one command.
struct Transcript {
    const double start = base::now();
    std::atomic<bool> stop = false;

    std::string output;
    /// A result's table, which `output` lacks under `--json`.
    std::string table;
    std::vector<std::string> warnings;

    /// Guards the four below, which other threads write and read.
    std::mutex progress_mutex;
    std::vector<std::string> notes;
    std::string stage;
    double share = 0;
    double time_limit = std::numeric_limits<double>::infinity();
};

/// Does on other machines what the library's functions of these names do on this one.
class Cluster {
public:
    virtual ~Cluster() = default;
    virtual Result evaluate(const Instance& instance, Result result, const Options& options) = 0;
    virtual void run_pieces(const study::Settings& settings, const std::vector<study::Piece>& work,
                            const base::Deadline& deadline,
                            const std::function<void(study::Record)>& take) = 0;
};

struct Embedding {
    Transcript* transcript = nullptr;
    Cluster* cluster = nullptr;
};

/// Of the command that this thread runs. The program itself leaves it empty.
inline thread_local Embedding embedding;

}  // namespace depotwise::app
