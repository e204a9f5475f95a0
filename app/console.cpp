#include "console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <system_error>
#include <thread>

#include "depotwise/errors.hpp"
#include "flag_names.hpp"
#include "run_control.hpp"

namespace depotwise::app {
namespace {

constexpr std::chrono::milliseconds time_between_bars{100};
constexpr int bar_width = 30;

bool errors_go_to_terminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// Redraws itself, because an engine may work a long while between two reports.
class ProgressBar {
public:
    void show(std::string_view stage, double share) {
        static const bool terminal = errors_go_to_terminal();
        if (!terminal) return;
        const std::scoped_lock lock(mutex_);
        stage_ = stage;
        share_ = share;
        if (ticker_.joinable()) return;
        ticker_ = std::jthread([this](const std::stop_token& stop) {
            std::condition_variable_any timer;
            std::unique_lock held(mutex_);
            while (!timer.wait_for(held, stop, time_between_bars,
                                   [&] { return stop.stop_requested(); })) {
                if (!stage_.empty()) draw();
            }
        });
    }
    void expect(double seconds) {
        const std::scoped_lock lock(mutex_);
        time_limit_ = seconds;
    }
    void clear() {
        const std::scoped_lock lock(mutex_);
        if (drawn_) std::fputs("\r\x1b[K", stderr);
        drawn_ = false;
        stage_.clear();
    }

private:
    void draw() {
        const double elapsed = seconds_since_start();
        const double share = std::min(1.0, std::max(elapsed / time_limit_, share_));
        const std::string done(static_cast<std::size_t>(share * bar_width), '#');
        const std::string line = fmt::format("[{:.<{}}] {:3.0f}% {:.0f} s  {}", done, bar_width,
                                             100 * share, elapsed, stage_);
        // A line that wraps could not be wiped.
        std::fputs(fmt::format("\r{}\x1b[K", line.substr(0, terminal_columns() - 1)).c_str(),
                   stderr);
        drawn_ = true;
    }

    std::mutex mutex_;
    /// Empty while there is nothing to show.
    std::string stage_;
    double share_ = 0;
    double time_limit_ = std::numeric_limits<double>::infinity();
    bool drawn_ = false;
    std::jthread ticker_;
} progress_bar;

void say(std::string_view prefix, std::string_view message) {
    clear_progress();
    std::string line = fmt::format("{}{}\n", prefix, with_flags(message));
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

void begin_progress(double time_limit) {
    progress_bar.expect(time_limit);
}

void show_progress(std::string_view stage, double share) {
    progress_bar.show(stage, share);
}

void clear_progress() {
    progress_bar.clear();
}

}  // namespace depotwise::app
