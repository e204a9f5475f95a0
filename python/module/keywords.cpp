#include "keywords.hpp"

#include <fmt/format.h>
#include <nanobind/stl/string.h>

#include "documents.hpp"
#include "io/files.hpp"
#include "io/read.hpp"

namespace depotwise::python {
namespace {

const char* kind_of(const tasks::Parameter& parameter) {
    if (std::holds_alternative<InstanceInput*>(parameter.object)) return "instance";
    if (std::holds_alternative<TableInput*>(parameter.object)) return "table";
    if (std::holds_alternative<tasks::ResultInput*>(parameter.object)) return "result";
    if (parameter.is_switch()) return "switch";
    return parameter.repeatable ? "values" : "value";
}

Instance instance_given_as(nb::handle value) {
    if (nb::isinstance<Instance>(value)) return nb::cast<const Instance&>(value);
    if (nb::isinstance<nb::str>(value)) return io::instance_in(nb::cast<std::string>(value));
    return instance_of(value[0], value[1], value[2]);
}

void take_object(const tasks::Parameter& parameter, nb::handle value) {
    if (const auto* instance = std::get_if<InstanceInput*>(&parameter.object)) {
        **instance = instance_given_as(value);
    } else if (const auto* table = std::get_if<TableInput*>(&parameter.object)) {
        **table = table_of(value);
    } else {
        *std::get<tasks::ResultInput*>(parameter.object) = result_of(value);
    }
}

}  // namespace

nb::dict keywords_of(const tasks::Parameters& parameters) {
    nb::dict kinds;
    for (const auto& parameter : parameters.all())
        kinds[text_of(parameter.option.name)] = kind_of(parameter);
    return kinds;
}

void fill_keywords(tasks::Parameters& parameters, const nb::dict& texts, const nb::dict& objects) {
    for (const auto [name, values] : texts) {
        const tasks::Parameter& parameter = parameters.named(nb::cast<std::string>(name));
        for (const nb::handle value : values) {
            const auto bytes = nb::cast<nb::bytes>(value);
            parameter.set({bytes.c_str(), bytes.size()});
        }
    }
    for (const auto keyword : objects) {
        const auto name = nb::cast<std::string>(keyword.first);
        io::naming_file(name, [&] { take_object(parameters.named(name), keyword.second); });
    }
    for (const auto& parameter : parameters.all()) {
        const nb::object name = text_of(parameter.option.name);
        if (parameter.required && !texts.contains(name) && !objects.contains(name))
            throw InputError(fmt::format("`{}` is missing", parameter.option.name));
    }
}

}  // namespace depotwise::python
