#pragma once

#include <nanobind/nanobind.h>

#include "spread.hpp"

namespace depotwise::python {

/// Over a `depotwise._cluster.Workers`, which must outlive it. It takes the GIL as it needs it.
class DaskCluster : public Spread {
public:
    explicit DaskCluster(nanobind::handle workers) : workers_(workers) {}

private:
    std::size_t threads() override;
    void run(const Work& work) override;

    nanobind::handle workers_;
};

}  // namespace depotwise::python
