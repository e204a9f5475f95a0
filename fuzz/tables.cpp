// A folder of tables as a command reads it: encodings, CSV, numbers, units, vehicles, loads,
// windows, distances, times, proposed sites and the checks of plausibility. Two bytes choose the
// options, and form feeds part the files.
#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <fstream>

#include "harness.hpp"
#include "io/read.hpp"
#include "io/tables/write_tables.hpp"

using namespace depotwise;

namespace {

struct Folder {
    Folder() { std::filesystem::create_directory(path); }
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }
    const std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("depotwise-fuzz-" + std::to_string(getpid()));
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Folder folder;
    if (size < 2) return 0;
    io::TableOptions options{.decimal = static_cast<io::DecimalMark>(data[1] % 3),
                             .fill_distances = (data[0] & 1U) != 0};
    if ((data[0] & 2U) != 0) options.greenfield.count = 1 + data[1] % 7;
    if ((data[0] & 4U) != 0) options.settings.vehicle_capacity = 10;
    if ((data[0] & 8U) != 0) options.columns = {"demand=q"};
    if ((data[0] & 16U) != 0) options.where = {"customers.demand>1", "depots.id!=D"};
    if ((data[0] & 64U) != 0)
        options.settings.speed = {45, {io::measure_named("km"), io::measure_named("h")}};
    std::string rest(data + 2, data + size);
    for (const std::string name :
         {"customers", "depots", "settings", "distances", "history", "vehicles", "times"}) {
        const auto file = folder.path / (name + ".csv");
        const auto text = fuzz::next_part(rest);
        std::filesystem::remove(file);
        if (text.empty()) continue;
        std::ofstream(file, std::ios::binary) << text;
        if (name == "history") options.history = file;
    }
    return fuzz::accepting_refusal([&] {
        io::Reading reading(options);
        const auto input = io::read_input(folder.path, reading);
        fuzz::review(input.instance);
        io::instance_tables(input.instance);
        io::orders_table(input.instance, input.history);
    });
}
