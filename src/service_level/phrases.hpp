#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace depotwise::service_level {

/// "12,345" or "1.23".
std::string amount_text(double amount);
/// "1 day", "2 days".
std::string count_text(int count, std::string_view noun);
/// "A, B and C", and of a long list the first few.
std::string list_text(std::vector<std::string> items);
/// Rounded down, since it is a promise, and with the decimals that the level asks for.
std::string promise_text(double pct, double level);

}  // namespace depotwise::service_level
