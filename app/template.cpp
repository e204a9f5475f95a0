#include <fmt/format.h>

#include "command.hpp"
#include "console.hpp"

namespace depotwise::app {
namespace {

class TemplateCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override {
        flags({"file", "FILE", "The new workbook. Default: depotwise.xlsx."}, file_).operand = true;
        flags({"out", "FILE", "The same as FILE."}, file_);
        flags({"csv_dir", "DIR", "Writes a CSV file for each table."}, folder_);
    }

    Exit run(const tasks::Host&) override {
        if (file_.empty() && folder_.empty()) file_ = "depotwise.xlsx";
        write_template(file_, folder_);
        note(fmt::format("Replace the sample rows in {0}, and then run: depotwise solve {0}",
                         (folder_.empty() ? file_ : folder_).string()));
        return Exit::done;
    }

private:
    std::filesystem::path file_;
    std::filesystem::path folder_;
};

const Registration<TemplateCommand> template_command({
    .name = "template",
    .rank = 45,
    .summary = "Writes a workbook to fill in with your customers and sites.",
    .examples = "depotwise template network.xlsx",
});

}  // namespace
}  // namespace depotwise::app
