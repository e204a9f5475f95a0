#pragma once

#include <string_view>

// Results go to standard output, and all else to standard error.
namespace depotwise::app {

/// Throws InputError if standard output does not take it, as on a full disk.
void print(std::string_view text);

void note(std::string_view message);
void warn(std::string_view message);
void report_error(std::string_view message);

/// Any thread may call it. It draws a bar if standard error is a terminal, and any
/// other output wipes that.
void show_progress(std::string_view stage, double share);
/// From now on, the bar shows at least the share of the time limit that has passed.
void begin_progress(double time_limit);
void clear_progress();

}  // namespace depotwise::app
