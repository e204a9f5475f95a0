#pragma once

#include "command.hpp"
#include "console.hpp"
#include "flag_names.hpp"

namespace depotwise::app {

/// A command whose task gives a result, which it saves and prints.
template <typename Task>
class ResultCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override {
        task_.declare(flags);
        flags({"json", "", "Prints the result as JSON in place of the table."}, json_);
    }

    Exit run(const tasks::Host& host) override {
        tasks::Answer answer = task_.run(host);
        for (auto& warning : answer.result.warnings) warning = with_flags(warning);
        const auto show = [&] {
            print(json_ ? to_json(answer.result) : to_text(answer.instance, answer.result));
        };
        // Files come first, as a closed pipe ends the program; and a full disk must not hide the
        // answer.
        try {
            task_.save(answer, host);
        } catch (const InputError&) {
            show();
            throw;
        }
        show();
        return Exit::done;
    }

private:
    Task task_;
    bool json_ = false;
};

}  // namespace depotwise::app
