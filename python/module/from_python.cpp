#include <fmt/format.h>
#include <nanobind/ndarray.h>
#include <sys/mman.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "depotwise/errors.hpp"
#include "documents.hpp"
#include "io/formats.hpp"
#include "model/tolerance.hpp"

namespace depotwise::python {
namespace {

using Numbers = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// In any layout.
using Matrix = nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>;

std::string utf8_of(nb::handle text) {
    const auto bytes =
        nb::steal<nb::bytes>(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "replace"));
    if (!bytes.is_valid()) throw nb::python_error();
    return {bytes.c_str(), bytes.size()};
}

io::Json with_parts(io::Json::Kind kind) {
    return {.kind = kind, .parts = std::make_unique<io::Json::Parts>()};
}

io::Json whole_number_of(nb::handle value) {
    io::Json number{.kind = io::Json::Kind::number, .number = PyLong_AsDouble(value.ptr())};
    if (PyErr_Occurred() != nullptr) {
        PyErr_Clear();
        throw InputError("a number is too large; give a finite one");
    }
    // A seed may have more digits than a double holds.
    if (std::uint64_t exact = 0; number.number >= 0x1p53 && nb::try_cast(value, exact))
        number.parts = std::make_unique<io::Json::Parts>(io::Json::Parts{std::to_string(exact)});
    return number;
}

/// The tree that the readers of our files take, so that a dictionary gets their checks.
io::Json tree_of(nb::handle value, int depth = 0) {
    using Kind = io::Json::Kind;
    constexpr int deepest = 64;
    if (depth > deepest) throw InputError("it is nested too deeply, or holds itself");
    PyObject* const object = value.ptr();
    if (value.is_none()) return {};
    if (PyBool_Check(object))
        return {.kind = Kind::boolean, .number = object == Py_True ? 1.0 : 0.0};
    if (PyLong_Check(object)) return whole_number_of(value);
    if (PyFloat_Check(object)) {
        const double number = PyFloat_AsDouble(object);
        if (!std::isfinite(number))
            throw InputError(fmt::format("it holds {}; give finite numbers", number));
        return {.kind = Kind::number, .number = number};
    }
    if (PyUnicode_Check(object)) {
        io::Json text = with_parts(Kind::text);
        text.parts->text = utf8_of(value);
        return text;
    }
    if (PyList_Check(object) || PyTuple_Check(object)) {
        io::Json list = with_parts(Kind::list);
        for (const nb::handle item : value) list.parts->items.push_back(tree_of(item, depth + 1));
        return list;
    }
    if (!PyDict_Check(object))
        return tree_of(nb::module_::import_("depotwise._inputs").attr("plain")(value), depth + 1);
    io::Json fields = with_parts(Kind::object);
    for (const auto [key, item] : nb::borrow<nb::dict>(value)) {
        fields.parts->keys.push_back(utf8_of(nb::str(key)));
        fields.parts->items.push_back(tree_of(item, depth + 1));
    }
    return fields;
}

/// Faulting in a large matrix page by page takes longer than copying it. NumPy asks for the same.
void ask_for_huge_pages([[maybe_unused]] std::vector<double>& reserved) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = 2 << 20;
    void* start = reserved.data();
    std::size_t bytes = reserved.capacity() * sizeof(double);
    if (std::align(huge_page, huge_page, start, bytes) != nullptr)
        madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

std::vector<double> matrix_of(nb::handle numbers, std::string_view field, std::size_t places) {
    const auto array = nb::cast<Matrix>(numbers);
    if (array.shape(0) != places || array.shape(1) != places) {
        throw InputError(
            fmt::format("travel: {3} has {0} rows of {1}; it needs {2} rows of {2}, depots "
                        "first and then customers",
                        array.shape(0), array.shape(1), places, field));
    }
    const nb::gil_scoped_release released;
    std::vector<double> matrix;
    matrix.reserve(places * places);
    ask_for_huge_pages(matrix);
    const auto given = array.view();
    // A few rows at a time, so that an array in columns is read by whole cache lines too.
    const std::size_t band = array.stride(1) == 1 ? 1 : 8;
    for (std::size_t first = 0; first < places; first += band) {
        const std::size_t end = std::min(first + band, places);
        matrix.resize(end * places);
        for (std::size_t to = 0; to < places; ++to) {
            for (std::size_t from = first; from < end; ++from) {
                const double length = given(from, to);
                matrix[from * places + to] = std::isnan(length) ? model::infinity : length;
            }
        }
    }
    return matrix;
}

}  // namespace

Instance instance_of(nb::handle document, nb::handle matrix, nb::handle times) {
    const io::Json tree = tree_of(document);
    Instance instance =
        io::is_schneider(tree) ? io::instance_from_schneider(tree) : io::instance_from_json(tree);
    const std::size_t places = instance.depots.size() + instance.customers.size();
    if (!matrix.is_none()) instance.travel.matrix = matrix_of(matrix, "matrix", places);
    if (!times.is_none()) instance.travel.times = matrix_of(times, "times", places);
    return instance;
}

Result result_of(nb::handle document) {
    return io::result_from_json(tree_of(document));
}

DataTable table_of(nb::handle columns) {
    DataTable table;
    for (const nb::handle given : columns) {
        const auto numbers = nb::cast<Numbers>(given[1]);
        DataColumn& column = table.columns.emplace_back();
        column.name = utf8_of(given[0]);
        column.numbers.assign(numbers.data(), numbers.data() + numbers.size());
        for (const nb::handle text : nb::object(given[2])) column.texts.push_back(utf8_of(text));
    }
    return table;
}

std::vector<Day> days_of(nb::handle demands) {
    const auto array = nb::cast<nb::ndarray<const double, nb::c_contig, nb::device::cpu>>(demands);
    if (array.ndim() < 2 || array.ndim() > 3)
        throw InputError("the array of days needs a row for each day");
    const std::size_t customers = array.shape(1);
    const std::size_t loads = array.ndim() == 3 ? array.shape(2) : 1;
    const double* given = array.data();
    std::vector<Day> days;
    for (std::size_t number = 1; number <= array.shape(0); ++number) {
        Day& day =
            days.emplace_back(Day{std::to_string(number), std::vector<double>(customers * loads)});
        for (std::size_t customer = 0; customer < customers; ++customer) {
            for (std::size_t load = 0; load < loads; ++load)
                day.demands[load * customers + customer] = *given++;
        }
    }
    return days;
}

}  // namespace depotwise::python
