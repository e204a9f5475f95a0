#include "support/program.hpp"

#include <fcntl.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <stdexcept>

#include "io/files.hpp"

namespace depotwise::test {
namespace {

constexpr unsigned longest_run_seconds = 120;

[[noreturn]] void become_program(const std::vector<char*>& words,
                                 const std::filesystem::path& folder, int errors) {
    if (chdir(folder.c_str()) == 0) {
        dup2(open("stdout.log", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
        dup2(errors, STDERR_FILENO);
        setenv("TERM", "xterm", 1);
        alarm(longest_run_seconds);
        execv(words[0], words.data());
    }
    _exit(127);
}

}  // namespace

const std::string small_instance = R"({
  "version": 1,
  "vehicle": {"capacity": 50, "cost": 30},
  "depots": [
    {"id": "North", "x": 0, "y": 10, "capacity": 200, "opening_cost": 100},
    {"id": "South", "x": 3, "y": -11, "capacity": 150, "opening_cost": 120}
  ],
  "customers": [
    {"id": "Ash", "x": 4, "y": 1, "demand": 21, "deviation": 10},
    {"id": "Birch", "x": -7, "y": 2, "demand": 22, "deviation": 11},
    {"id": "Cedar", "x": 9, "y": 6, "demand": 23, "deviation": 12}
  ]
})";

std::string edited(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

testing::AssertionResult Outcome::ends(int code, std::initializer_list<std::string> words) const {
    if (exit != code) return testing::AssertionFailure() << "exit " << exit << ": " << err << out;
    for (const auto& word : words) {
        if (!contains(err, word))
            return testing::AssertionFailure() << "no " << word << " in " << err;
    }
    return testing::AssertionSuccess();
}

Outcome Program::run(std::vector<std::string> arguments, const Launch& launch) const {
    arguments.insert(arguments.begin(), command_path());
    std::vector<char*> words(arguments.size() + 1);
    for (std::size_t word = 0; word < arguments.size(); ++word)
        words[word] = arguments[word].data();

    std::array<int, 2> errors{};
    const int failed = launch.terminal ? openpty(&errors[0], &errors[1], nullptr, nullptr, nullptr)
                                       : pipe(errors.data());
    const pid_t child = failed != 0 ? -1 : fork();
    if (child < 0) throw std::runtime_error("cannot start the program");
    if (child == 0) become_program(words, folder.path(), errors[1]);
    close(errors[1]);

    Outcome outcome;
    bool to_interrupt = launch.interrupt_at_bar > 0;
    std::array<char, 4096> block{};
    for (ssize_t count = 0; (count = ::read(errors[0], block.data(), block.size())) > 0;) {
        outcome.err.append(block.data(), count);
        if (to_interrupt && std::ranges::count(outcome.err, '%') >= launch.interrupt_at_bar) {
            kill(child, SIGINT);
            to_interrupt = false;
        }
    }
    close(errors[0]);
    int status = 0;
    waitpid(child, &status, 0);
    outcome.exit = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    outcome.out = io::read_file(path("stdout.log"));
    return outcome;
}

Outcome Program::solve_text(const std::string& text, std::vector<std::string> flags) const {
    folder.write("instance.json", text);
    flags.insert(flags.begin(), {"solve", "instance.json"});
    return run(flags);
}

Result Program::solved(const Instance& instance, std::vector<std::string> flags) const {
    std::filesystem::remove(path("result.json"));
    flags.insert(flags.end(), {"--out", "result.json"});
    EXPECT_TRUE(solve_text(to_json(instance), flags).ends(0));
    EXPECT_TRUE(run({"check", "instance.json", "result.json"}).ends(0));
    return read_result(path("result.json"));
}

}  // namespace depotwise::test
