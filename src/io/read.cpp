#include "io/read.hpp"

#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/tables/days.hpp"
#include "io/tables/read_tables.hpp"
#include "io/text.hpp"
#include "io/units/settle.hpp"
#include "io/vrplib.hpp"
#include "model/validate.hpp"

namespace depotwise {
namespace {

bool is_json(std::string_view text) {
    const char first = text[text.find_first_not_of(" \t\r\n")];
    return first == '{' || first == '[';
}

Instance instance_in(std::string bytes) {
    const std::string text = io::text_of(std::move(bytes));
    if (is_json(text)) {
        const io::Json document = io::parse_json(text);
        return io::is_schneider(document) ? io::instance_from_schneider(document)
                                          : io::instance_from_json(document);
    }
    if (io::is_vrplib(text)) return io::instance_from_vrplib(text);
    if (io::is_dat(text)) return io::instance_from_dat(text);
    throw InputError(
        "line 1: this is no known instance format; give JSON, a .dat or VRPLIB file, a workbook or "
        "a folder of tables, or name CSV files with --customers and --depots");
}

bool is_folder_or_workbook(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored) || path.extension() == ".xlsx";
}

Instance instance_at(const std::filesystem::path& path, io::Reading& reading) {
    if (path.empty()) return io::read_tables(nullptr, reading);
    if (is_folder_or_workbook(path)) {
        io::TableSource source(path, reading);
        return io::read_tables(&source, reading);
    }
    std::string bytes = io::read_file(path);
    if (io::is_workbook(bytes)) {
        io::TableSource source(path, std::move(bytes), reading);
        return io::read_tables(&source, reading);
    }
    Instance instance = io::naming_file(path, [&] {
        Instance parsed = instance_in(std::move(bytes));
        model::validate(parsed);
        return parsed;
    });
    io::apply_table_options(instance, reading);
    return instance;
}

std::string name_after(const std::filesystem::path& path) {
    std::error_code ignored;
    const auto full = std::filesystem::absolute(path, ignored).lexically_normal();
    return (full.has_filename() ? full : full.parent_path()).stem().string();
}

}  // namespace

io::Input io::read_input(const std::filesystem::path& path, Reading& reading) {
    const auto& options = reading.options();
    const auto& main_file = path.empty() ? options.customers : path;
    Input input{instance_at(path, reading)};
    if (input.instance.name.empty()) input.instance.name = name_after(main_file);
    if (!options.history.empty())
        input.history = read_history(options.history, input.instance, reading);
    settle_units(input.instance, reading);
    naming_file(main_file, [&] { model::validate(input.instance); });
    return input;
}

Instance read(const std::filesystem::path& path) {
    if (path.empty()) throw InputError("the instance's name is empty; give a file or a folder");
    io::Reading reading;
    return io::read_input(path, reading).instance;
}

}  // namespace depotwise
