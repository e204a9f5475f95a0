#pragma once

#include <optional>
#include <string>
#include <string_view>

// Times of day and windows, as people write them.
namespace depotwise::io {

/// In hours since midnight: "8:30", "14h30", "8am", "2.30 pm", "8 Uhr", "noon". Absent for a bare
/// number, and for one with a unit of time.
std::optional<double> parse_time_of_day(std::string_view text);

/// Each is empty where the window is open at that end.
struct WindowEnds {
    std::string earliest;
    std::string latest;
};
/// "08:00-12:00", "8 to 12", "1-5pm", "before 10:00", "all day". Absent unless it is one window;
/// its ends need not be times.
std::optional<WindowEnds> split_window(std::string_view text);

/// "-", "any", "none": no limit.
bool means_any_time(std::string_view text);

/// "08:30", of hours since midnight.
std::string clock_in_words(double hours);

}  // namespace depotwise::io
