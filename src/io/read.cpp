#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"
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
        "line 1: this is no known instance format; give JSON, which begins with a brace, or a .dat "
        "file, which begins with the number of customers");
}

}  // namespace

Instance read(const std::filesystem::path& path) {
    std::string bytes = io::read_file(path);
    return io::naming_file(path, [&] {
        Instance instance = instance_in(std::move(bytes));
        if (instance.name.empty()) instance.name = path.stem().string();
        model::validate(instance);
        return instance;
    });
}

}  // namespace depotwise
