// depotwise._core; _core.pyi describes it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "call.hpp"
#include "command.hpp"
#include "dask_cluster.hpp"
#include "dispatch.hpp"
#include "documents.hpp"
#include "errors.hpp"
#include "flag_names.hpp"
#include "io/adjust.hpp"
#include "io/formats.hpp"
#include "keywords.hpp"
#include "results/fleet_figures.hpp"
#include "tasks/tasks.hpp"

namespace depotwise::python {
namespace {

nb::list texts_of(const std::vector<std::string>& all) {
    nb::list texts;
    for (const auto& bytes : all) texts.append(text_of(bytes));
    return texts;
}

std::string string_of(const nb::bytes& bytes) {
    return {bytes.c_str(), bytes.size()};
}

nb::object returned(std::monostate) {
    return nb::none();
}

nb::object returned(Instance&& instance) {
    return nb::cast(std::move(instance));
}

/// With the text in brief and in full. An evaluation is asked for its plans alone.
nb::object returned(const tasks::Answer& answer, bool evaluated) {
    const auto text = [&](Detail detail) {
        return text_of(to_text(answer.instance, answer.result, evaluated ? Detail::plans : detail));
    };
    return nb::make_tuple(document_of(answer.result), text(Detail::answer), text(Detail::all));
}

nb::object returned(const std::vector<Violation>& violations) {
    nb::list list;
    for (const auto& [plan, kind, message] : violations)
        list.append(nb::make_tuple(plan ? nb::cast(*plan) : nb::none(), kind, text_of(message)));
    return list;
}

nb::object returned(const Comparison& comparison) {
    nb::dict plans;
    plans["locate-then-route"] = document_of(comparison.locate_then_route);
    plans["static"] = document_of(comparison.static_routes);
    plans["two-stage"] = document_of(comparison.two_stage);
    return nb::make_tuple(plans, texts_of(comparison.warnings), comparison.interrupted,
                          text_of(to_text(comparison)));
}

nb::object returned(const Study& study) {
    return nb::make_tuple(study.json, study.text);
}

template <typename Task>
auto run_without_gil(Task& task, const tasks::Host& host) {
    const nb::gil_scoped_release released;
    if constexpr (std::is_void_v<decltype(task.run(host))>) {
        task.run(host);
        return std::monostate();
    } else {
        auto answer = task.run(host);
        if constexpr (std::is_base_of_v<tasks::ResultTask, Task>) task.save(answer, host);
        return answer;
    }
}

template <typename Task>
nb::object run_task(Call& call, const nb::dict& texts, const nb::dict& objects, nb::handle days,
                    nb::handle workers) {
    Task task;
    tasks::Parameters parameters;
    task.declare(parameters);
    fill_keywords(parameters, texts, objects);
    if constexpr (requires { task.options.days; }) {
        if (!days.is_none()) task.options.days = days_of(days);
    }
    api::Cluster here;
    DaskCluster dask(workers);
    auto answer = run_without_gil(task, call.host(workers.is_none() ? here : dask));
    if constexpr (std::is_base_of_v<tasks::ResultTask, Task>) {
        return returned(answer, std::is_same_v<Task, tasks::Evaluate>);
    } else {
        return returned(std::move(answer));
    }
}

template <typename Task>
void bind_task(nb::module_& module, const char* name) {
    module.def(name, run_task<Task>, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
               nb::arg().none());
    Task task;
    tasks::Parameters parameters;
    task.declare(parameters);
    module.attr("keywords")[name] = keywords_of(parameters);
}

/// Views, which keep the instance alive. They are buffers, so that they need no NumPy.
nb::tuple matrix_views(nb::handle owner) {
    const Instance& instance = nb::cast<const Instance&>(owner);
    const std::size_t places = instance.depots.size() + instance.customers.size();
    const auto view = [&](const std::vector<double>& matrix) {
        if (matrix.empty()) return nb::object(nb::none());
        return nb::cast(
            nb::ndarray<nb::memview, const double>(matrix.data(), {places, places}, owner));
    };
    return nb::make_tuple(view(instance.travel.matrix), view(instance.travel.times));
}

/// Without the roads, which take long to copy, unless a timetable needs them.
Instance instance_for_tables(const Instance& listed) {
    if (results::has_fleet_rules(listed)) return listed;
    return {
        .depots = listed.depots, .customers = listed.customers, .geographic = listed.geographic};
}

nb::dict result_tables(const Instance* listed, nb::handle document) {
    const Result result = result_of(document);
    const Instance instance =
        listed == nullptr
            ? Instance()
            : io::adjusted(instance_for_tables(*listed), std::nullopt, result.options.deviation);
    nb::dict tables;
    for (const DataTable& table : to_tables(instance, result))
        tables[table.name.c_str()] = document_of(table);
    return tables;
}

int run_program(const std::vector<nb::bytes>& arguments, nb::handle workers) {
    std::vector<std::string> words;
    words.reserve(arguments.size());
    for (const auto& argument : arguments) words.push_back(string_of(argument));
    DaskCluster dask(workers);
    api::Cluster* const cluster = workers.is_none() ? nullptr : &dask;
    const nb::gil_scoped_release released;
    return app::run_program(words, cluster);
}

nb::dict flags_of(const std::string& name) {
    const auto command = app::command_named(name).make();
    tasks::Parameters flags;
    command->declare(flags);
    nb::dict value_names;
    for (const auto& flag : flags.all()) {
        if (!flag.operand)
            value_names[app::flag_of(flag).c_str()] = text_of(flag.option.value_name);
    }
    return value_names;
}

}  // namespace
}  // namespace depotwise::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
    using namespace depotwise;
    using namespace depotwise::python;
    using Released = nb::call_guard<nb::gil_scoped_release>;

    nb::register_exception_translator(raise_in_python);
    // A run that a second Ctrl-C abandoned is still alive at exit.
    nb::set_leak_warnings(false);
    module.attr("version") = DEPOTWISE_VERSION;

    nb::class_<Call>(module, "Call")
        .def(nb::init<>())
        .def("stop", &Call::stop)
        .def("progress",
             [](Call& call) {
                 const auto [stage, share] = call.progress();
                 return nb::make_tuple(stage, share);
             })
        .def("take_notes", [](Call& call) { return texts_of(call.take_notes()); })
        .def("take_warnings", [](Call& call) { return texts_of(call.take_warnings()); });

    nb::class_<Instance>(module, "Instance")
        .def_static("unpickled", instance_of, nb::arg(), nb::arg().none(), nb::arg().none())
        .def("document", [](const Instance& instance) { return document_of(instance); })
        .def("matrices", matrix_views)
        .def("equals", [](const Instance& one, const Instance& other) { return one == other; })
        .def(
            "to_json", [](const Instance& instance) { return to_json(instance); }, Released());

    module.attr("keywords") = nb::dict();
    bind_task<tasks::Solve>(module, "solve");
    bind_task<tasks::Evaluate>(module, "evaluate");
    bind_task<tasks::Check>(module, "check");
    bind_task<tasks::Report>(module, "report");
    bind_task<tasks::Convert>(module, "convert");
    bind_task<tasks::Compare>(module, "compare");
    bind_task<tasks::Generate>(module, "generate");
    bind_task<tasks::Export>(module, "export");
    bind_task<tasks::RunStudy>(module, "study");

    module.def("result_tables", result_tables, nb::arg().none(), nb::arg());
    module.def("read_result",
               [](const nb::bytes& path) { return document_of(read_result(string_of(path))); });
    module.def("write_result", [](nb::handle result, const nb::bytes& path) {
        write(result_of(result), string_of(path));
    });
    module.def("result_from_json", [](const std::string& json) {
        return document_of(io::result_from_json(io::parse_json(json)));
    });
    module.def("result_to_json", [](nb::handle result) { return to_json(result_of(result)); });

    module.def("do_piece", do_piece, Released());
    module.def("run_program", run_program, nb::arg(), nb::arg().none());
    module.def("flags_of", flags_of);
    module.def("with_flags", [](const nb::bytes& message) {
        return text_of(app::with_flags(string_of(message)));
    });
}
