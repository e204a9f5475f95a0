#include "console.hpp"
#include "task_command.hpp"

namespace depotwise::app {
namespace {

class StudyCommand : public TaskCommand<tasks::RunStudy> {
public:
    void declare(tasks::Parameters& flags) override {
        task_.declare(flags);
        flags({"json", "", "Prints JSON in place of the table."}, json_);
        flags({"csv", "", "Prints CSV in place of the table."}, csv_);
    }

    Exit run(const tasks::Host& host) override {
        if (json_ && csv_) throw InputError("give --json or --csv, not both");
        const Study study = task_.run(host);
        const std::string& table = csv_ ? study.csv : study.text;
        print(json_ ? study.json : table);
        return Exit::done;
    }

private:
    bool json_ = false;
    bool csv_ = false;
};

const Registration<StudyCommand> study_command({
    .name = "study",
    .rank = 70,
    .summary = "Runs the thesis' experiments, and shows its figures beside ours.",
    .examples = "depotwise study --table 5\n"
                "depotwise study --figures figures\n"
                "depotwise study --table 11,13 --figures figures\n"
                "depotwise study --table 8 --prins benchmarks/prins --solve-limit 60\n"
                "depotwise study --table 5 --instances 2000 --range 0:1000 --out first.json\n"
                "depotwise study --merge first.json --merge second.json --csv",
});

}  // namespace
}  // namespace depotwise::app
