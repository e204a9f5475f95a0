#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "depotwise/errors.hpp"
#include "io/tables/write_tables.hpp"

namespace depotwise::app {
namespace {

/// Someone may have spent a day filling in the earlier one.
void require_new_file(const std::filesystem::path& path) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return;
    throw InputError(path.string() + ": it exists already; remove it, or choose another name");
}

class TemplateCommand : public Command {
public:
    void declare(Flags& flags) override {
        flags.operand("FILE", file_, "The new workbook. Default: depotwise.xlsx.").required = false;
        flags.option("--out", "FILE", file_, "The same as FILE.");
        flags.option("--csv-dir", "DIR", folder_, "Writes a CSV file for each table.");
    }

    Exit run() override {
        const auto tables = io::template_tables();
        const auto workbook = file_.value_or("depotwise.xlsx");
        if (file_ || !folder_) {
            if (!io::names_workbook(workbook)) {
                throw InputError(workbook.string() +
                                 ": give a name that ends in .xlsx, or --csv-dir DIR");
            }
            require_new_file(workbook);
            io::write_workbook(workbook, tables);
        }
        if (folder_) {
            for (const auto& table : tables)
                require_new_file(io::csv_file_in(*folder_, table.source()));
            io::write_csv_folder(*folder_, tables);
        }
        note(fmt::format("Replace the sample rows in {0}, and then run: depotwise solve {0}",
                         folder_.value_or(workbook).string()));
        return Exit::done;
    }

private:
    std::optional<std::filesystem::path> file_;
    std::optional<std::filesystem::path> folder_;
};

const Registration<TemplateCommand> template_command({
    .name = "template",
    .rank = 45,
    .summary = "Writes a workbook to fill in with your customers and sites.",
    .examples = "depotwise template network.xlsx",
});

}  // namespace
}  // namespace depotwise::app
