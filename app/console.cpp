#include "console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "depotwise/errors.hpp"
#include "run_control.hpp"

namespace depotwise::app {
namespace {

constexpr double seconds_between_bars = 0.1;
constexpr int bar_width = 30;

struct ProgressLine {
    std::mutex mutex;
    bool drawn = false;
    double last_drawn = 0;
} progress_line;

bool errors_go_to_terminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void say(std::string_view prefix, std::string_view message) {
    clear_progress();
    std::string line = fmt::format("{}{}\n", prefix, message);
    // Messages quote users' ids, which must not steer the terminal.
    std::ranges::replace_if(
        line, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, '?');
    std::fputs(line.c_str(), stderr);
}

}  // namespace

void print(std::string_view text) {
    clear_progress();
    lseek(STDOUT_FILENO, 0, SEEK_END);  // After whatever `--out /dev/stdout` put in the same file.
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw InputError("cannot write to standard output: " +
                         std::generic_category().message(errno));
    }
}

void note(std::string_view message) {
    say("", message);
}

void warn(std::string_view message) {
    say("warning: ", message);
}

void report_error(std::string_view message) {
    say("error: ", message);
}

void show_progress(std::string_view stage, double share) {
    static const bool terminal = errors_go_to_terminal();
    if (!terminal) return;
    const std::scoped_lock lock(progress_line.mutex);
    const double elapsed = seconds_since_start();
    if (elapsed - progress_line.last_drawn < seconds_between_bars) return;
    share = share > 0 ? std::min(share, 1.0) : 0;
    const std::string done(static_cast<std::size_t>(share * bar_width), '#');
    const std::string line = fmt::format("[{:.<{}}] {:3.0f}% {:.0f} s  {}", done, bar_width,
                                         100 * share, elapsed, stage);
    // A line that wraps could not be wiped.
    std::fputs(fmt::format("\r{}\x1b[K", line.substr(0, terminal_columns() - 1)).c_str(), stderr);
    progress_line.drawn = true;
    progress_line.last_drawn = elapsed;
}

void clear_progress() {
    const std::scoped_lock lock(progress_line.mutex);
    if (progress_line.drawn) std::fputs("\r\x1b[K", stderr);
    progress_line.drawn = false;
}

}  // namespace depotwise::app
