#include "dask_cluster.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "errors.hpp"

namespace nb = nanobind;

namespace depotwise::python {

std::size_t DaskCluster::threads() {
    const nb::gil_scoped_acquire gil;
    return nb::cast<std::size_t>(workers_.attr("threads"));
}

void DaskCluster::run(const Work& work) {
    const nb::gil_scoped_acquire gil;
    const auto take = [&](std::size_t piece, const std::string& answer) {
        work.take(piece, answer);
    };
    try {
        workers_.attr("do_pieces")(work.shared, work.pieces, nb::cpp_function(take),
                                   nb::cpp_function([&] { return work.stopped(); }));
    } catch (const nb::python_error& error) {
        throw_if_ours(error);
        throw;
    }
}

}  // namespace depotwise::python
