#include <fmt/core.h>

#include <algorithm>

#include "command.hpp"
#include "console.hpp"
#include "depotwise/depotwise.hpp"
#include "instance_flags.hpp"
#include "io/tables/write_tables.hpp"
#include "output_flags.hpp"

namespace depotwise::app {
namespace {

class ConvertCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        flags.group("Output (without these, JSON is printed)");
        flags.option("--out", "FILE", out_,
                     "Writes a workbook if the name ends in .xlsx, else JSON.");
        flags.option("--csv-dir", "DIR", folder_, "Writes a CSV file for each table.");
    }

    Exit run() override {
        if (out_) refuse_csv_name(*out_);
        if (out_) require_safe_output("--out", *out_, instance_.files());
        const Instance instance = instance_.load();
        instance_.finish();
        if (folder_) write_folder(*folder_, tables_of(instance));
        if (out_ && io::names_workbook(*out_)) {
            io::write_workbook(*out_, tables_of(instance));
        } else if (out_) {
            write(instance, *out_);
        }
        if (!out_ && !folder_) print(to_json(instance));
        return Exit::done;
    }

private:
    std::vector<io::Table> tables_of(const Instance& instance) const {
        auto tables = io::instance_tables(instance);
        if (!instance_.history().empty())
            tables.push_back(io::orders_table(instance, instance_.history()));
        return tables;
    }

    void write_folder(const std::filesystem::path& folder,
                      const std::vector<io::Table>& tables) const {
        std::vector<std::filesystem::path> files;
        files.reserve(tables.size());
        for (const auto& table : tables) files.push_back(io::csv_file_in(folder, table.source()));
        const auto distances = io::csv_file_in(folder, "distances");
        if (std::error_code ignored;
            std::ranges::count(files, distances) == 0 && exists(distances, ignored)) {
            throw InputError(fmt::format(
                "{} would be read as part of this instance; remove it, or choose another --csv-dir",
                distances.string()));
        }
        require_safe_folder(folder, files, instance_.files());
        io::write_csv_folder(folder, tables);
    }

    InstanceFlags instance_;
    std::optional<std::filesystem::path> out_;
    std::optional<std::filesystem::path> folder_;
};

const Registration<ConvertCommand> convert_command({
    .name = "convert",
    .rank = 46,
    .summary = "Turns any instance into JSON, a workbook or CSV files.",
    .examples = "depotwise convert examples/benelux --out benelux.json\n"
                "depotwise convert A-n32-k5.vrp --deviation 0.2 --out a32.xlsx",
});

}  // namespace
}  // namespace depotwise::app
