#pragma once

#include <functional>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/input.hpp"
#include "depotwise/thesis.hpp"
#include "thesis/study/study.hpp"

namespace depotwise::api {

/// Where the work that can be cut into pieces is done. This base does it on this machine.
class Cluster {
public:
    virtual ~Cluster() = default;
    virtual Result evaluate(const Instance& instance, Result result, const Options& options) {
        return depotwise::evaluate(instance, std::move(result), options);
    }
    virtual void run_pieces(const study::Settings& settings, const std::vector<study::Piece>& work,
                            int threads, const base::Deadline& deadline,
                            const std::function<void(study::Record)>& take) {
        study::run_pieces(settings, work, threads, deadline, take);
    }
};

/// The public functions, on a cluster.
Result evaluate_on(Cluster& cluster, const Input& input, Result result, Options options);
Study run_study_on(Cluster& cluster, const StudyOptions& options, const Listener& listener);

}  // namespace depotwise::api
