#pragma once

#include <functional>
#include <string>
#include <vector>

#include "api/cluster.hpp"

// Cuts work into pieces of text, and joins their answers. A piece holds its own seeds, so its
// answer does not depend on where it ran. Getting pieces to the workers is Dask's job.
namespace depotwise::python {

struct Work {
    /// What every piece needs; the first entry names the kind of work.
    std::vector<std::string> shared;
    std::vector<std::string> pieces;
    /// Takes the answer to the piece of that number.
    std::function<void(std::size_t, const std::string&)> take;
    std::function<bool()> stopped;
};

/// What a worker does, on one thread.
std::string do_piece(const std::vector<std::string>& shared, const std::string& piece);

class Spread : public api::Cluster {
public:
    Result evaluate(const Instance& instance, Result result, const Options& options) override;
    void run_pieces(const study::Settings& settings, const std::vector<study::Piece>& work,
                    int threads_here, const base::Deadline& deadline,
                    const std::function<void(study::Record)>& take) override;

private:
    /// How many pieces the workers do at once; at least 1.
    virtual std::size_t threads() = 0;
    /// Returns once every answer is taken, or the work is stopped.
    virtual void run(const Work& work) = 0;
};

}  // namespace depotwise::python
