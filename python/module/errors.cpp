#include "errors.hpp"

#include "depotwise/errors.hpp"
#include "documents.hpp"

namespace depotwise::python {
namespace {

nb::object error_class(const char* name) {
    return nb::module_::import_("depotwise.errors").attr(name);
}

}  // namespace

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

void throw_if_ours(const nb::python_error& error) {
    const std::string message = nb::str(error.value()).c_str();
    if (error.matches(error_class("InputError"))) throw InputError(message);
    if (error.matches(error_class("InfeasibleError"))) throw InfeasibleError(message);
    if (error.matches(error_class("NoPlanError"))) throw NoPlanError(message);
    if (error.matches(error_class("Error"))) throw Error(message);
}

}  // namespace depotwise::python
