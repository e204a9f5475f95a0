#pragma once

#include <string_view>

#include "depotwise/listener.hpp"

namespace depotwise::api {

inline void note(const Listener& listener, std::string_view text) {
    if (listener.note) listener.note(text);
}

inline void warn(const Listener& listener, std::string_view text) {
    if (listener.warning) listener.warning(text);
}

}  // namespace depotwise::api
