// depotwise._core; _core.pyi describes it. It runs the commands in this process, with the GIL
// released, so that Python shares their flags, checks and messages.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "depotwise/depotwise.hpp"
#include "dispatch.hpp"
#include "io/adjust.hpp"
#include "io/formats.hpp"
#include "io/json/json_writer.hpp"
#include "io/tables/write_tables.hpp"
#include "parser.hpp"
#include "spread.hpp"

namespace nb = nanobind;

namespace depotwise::python {
namespace {

/// Messages may quote a file's name, which need not be UTF-8.
nb::object text_of(std::string_view bytes) {
    PyObject* text = PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace");
    if (text == nullptr) throw nb::python_error();
    return nb::steal(text);
}

nb::list texts_of(const std::vector<std::string>& all) {
    nb::list texts;
    for (const auto& bytes : all) texts.append(text_of(bytes));
    return texts;
}

std::vector<std::string> words_of(const std::vector<nb::bytes>& arguments) {
    std::vector<std::string> words;
    words.reserve(arguments.size());
    for (const auto& argument : arguments) words.emplace_back(argument.c_str(), argument.size());
    return words;
}

nb::object error_class(const char* name) {
    return nb::module_::import_("depotwise.errors").attr(name);
}

/// The cluster's errors are the only ones of no more specific kind.
void raise_in_python(const std::exception_ptr& thrown, void*) {
    const auto raise = [](const char* name, const Error& error) {
        PyErr_SetObject(error_class(name).ptr(), text_of(error.what()).ptr());
    };
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        raise("InputError", error);
    } catch (const InfeasibleError& error) {
        raise("InfeasibleError", error);
    } catch (const NoPlanError& error) {
        raise("NoPlanError", error);
    } catch (const Error& error) {
        raise("ClusterError", error);
    }
}

/// Lets a command treat a worker's error as its own: save what is done, and pick an exit code.
void throw_if_ours(const nb::python_error& error) {
    const std::string message = nb::str(error.value()).c_str();
    if (error.matches(error_class("InputError"))) throw InputError(message);
    if (error.matches(error_class("InfeasibleError"))) throw InfeasibleError(message);
    if (error.matches(error_class("NoPlanError"))) throw NoPlanError(message);
    if (error.matches(error_class("Error"))) throw Error(message);
}

/// Over a `depotwise._cluster.Workers`.
class DaskCluster : public Spread {
public:
    explicit DaskCluster(nb::handle workers) : workers_(workers) {}

private:
    std::size_t threads() override {
        const nb::gil_scoped_acquire gil;
        return nb::cast<std::size_t>(workers_.attr("threads"));
    }

    void run(const Work& work) override {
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

    nb::handle workers_;
};

/// While it lives, this thread's commands are embedded and Python's other threads may run.
class Embedded {
public:
    Embedded(app::Transcript* transcript, nb::handle workers) : cluster_(workers) {
        app::embedding = {transcript, workers.is_none() ? nullptr : &cluster_};
    }
    ~Embedded() { app::embedding = {}; }

private:
    DaskCluster cluster_;
    nb::gil_scoped_release released_;
};

void run_command(app::Transcript& transcript, const std::string& name,
                 const std::vector<nb::bytes>& arguments, nb::handle workers) {
    std::vector<std::string> words = words_of(arguments);
    const Embedded embedded(&transcript, workers);
    const auto command = app::command_named(name).make();
    app::Flags flags;
    command->declare(flags);
    app::parse_arguments(flags, std::move(words));
    command->run();
}

int run_program(const std::vector<nb::bytes>& arguments, nb::handle workers) {
    const std::vector<std::string> words = words_of(arguments);
    const Embedded embedded(nullptr, workers);
    return app::run_program(words);
}

nb::list take_notes(app::Transcript& transcript) {
    const std::scoped_lock lock(transcript.progress_mutex);
    return texts_of(std::exchange(transcript.notes, {}));
}

nb::tuple progress_of(app::Transcript& transcript) {
    const std::scoped_lock lock(transcript.progress_mutex);
    const double time_used = (base::now() - transcript.start) / transcript.time_limit;
    return nb::make_tuple(transcript.stage, std::min(1.0, std::max(transcript.share, time_used)));
}

nb::dict flags_of(const std::string& name) {
    const auto command = app::command_named(name).make();
    app::Flags flags;
    command->declare(flags);
    nb::dict value_names;
    for (const app::Flag& flag : flags.all()) {
        if (!flag.is_operand()) value_names[flag.name.c_str()] = flag.value_name;
    }
    return value_names;
}

std::string matrix_json(const nb::ndarray<nb::ro, double, nb::ndim<2>, nb::device::cpu>& matrix) {
    io::JsonWriter json;
    json.begin_list();
    for (std::size_t row = 0; row < matrix.shape(0); ++row) {
        json.begin_list();
        for (std::size_t to = 0; to < matrix.shape(1); ++to) json.value(matrix(row, to));
        json.end();
    }
    json.end();
    return json.finish();
}

Result result_in(const std::string& json) {
    return io::result_from_json(io::parse_json(json));
}

nb::object value_of(io::Cell cell) {
    if (cell.empty()) return nb::none();
    return cell.numeric ? nb::float_(text_of(cell.text)) : text_of(cell.text);
}

nb::dict result_tables(const std::string& instance_json, const std::string& result_json) {
    const Result result = result_in(result_json);
    const Instance instance =
        instance_json.empty() ? Instance()
                              : io::adjusted(io::instance_from_json(io::parse_json(instance_json)),
                                             result.options.first, result.options.deviation);
    nb::dict tables;
    for (const io::Table& table : io::result_tables(instance, result)) {
        nb::list rows;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            nb::list cells;
            for (std::size_t column = 0; column < table.width(0); ++column) {
                cells.append(value_of(table.cell(row, column)));
            }
            rows.append(cells);
        }
        tables[table.source().c_str()] = rows;
    }
    return tables;
}

}  // namespace
}  // namespace depotwise::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
    using namespace depotwise;
    using namespace depotwise::python;
    using app::Transcript;
    using Released = nb::call_guard<nb::gil_scoped_release>;

    nb::register_exception_translator(raise_in_python);
    // A run that a second Ctrl-C abandoned is still alive at exit.
    nb::set_leak_warnings(false);
    module.attr("version") = DEPOTWISE_VERSION;

    nb::class_<Transcript>(module, "Call")
        .def(nb::init<>())
        .def("run", run_command, nb::arg(), nb::arg(), nb::arg().none())
        .def("stop", [](Transcript& call) { call.stop = true; })
        .def("progress", progress_of)
        .def("output", [](const Transcript& call) { return text_of(call.output); })
        .def("table", [](const Transcript& call) { return text_of(call.table); })
        .def("take_notes", take_notes)
        .def("warnings", [](const Transcript& call) { return texts_of(call.warnings); });

    module.def("run_program", run_program, nb::arg(), nb::arg().none());
    module.def("flags_of", flags_of);
    module.def("do_piece", do_piece, Released());
    module.def("matrix_json", matrix_json, Released());
    module.def("result_tables", result_tables);
    module.def("read_result", [](const nb::bytes& path) {
        return to_json(read_result(std::string(path.c_str(), path.size())));
    });
    module.def("write_result", [](const std::string& json, const nb::bytes& path) {
        write(result_in(json), std::string(path.c_str(), path.size()));
    });
    module.def("tidy_result", [](const std::string& json) { return to_json(result_in(json)); });
}
