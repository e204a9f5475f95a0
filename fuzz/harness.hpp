#pragma once

#include <cstdlib>
#include <string>

#include "depotwise/errors.hpp"
#include "io/plausibility/plausibility.hpp"
#include "io/summary/summary.hpp"
#include "model/validate.hpp"

namespace depotwise::fuzz {

/// Any input may be refused, but only with an InputError.
int accepting_refusal(const auto& read) {
    try {
        read();
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

inline void require(bool holds) {
    if (!holds) std::abort();
}

/// Takes the text up to the next `mark` off the front.
inline std::string next_part(std::string& rest, char mark = '\f') {
    auto part = rest.substr(0, rest.find(mark));
    rest.erase(0, part.size() + 1);
    return part;
}

/// What every command does with an instance that it has read.
inline void review(const Instance& instance) {
    model::validate(instance);
    io::check_plausibility(instance);
    io::summary_of(instance);
}

}  // namespace depotwise::fuzz
