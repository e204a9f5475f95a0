#pragma once

#include <functional>
#include <string_view>

namespace depotwise {

/// Hears what a function has to say on the way, even if it then fails. Either may be empty.
/// These messages and all errors name an option between backticks, as in `time_limit`.
struct Listener {
    /// How something was read or done.
    std::function<void(std::string_view)> note;
    /// That the data or the options may be wrong.
    std::function<void(std::string_view)> warning;
};

}  // namespace depotwise
