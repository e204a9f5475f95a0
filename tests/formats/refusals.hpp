#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "io/read.hpp"
#include "model/validate.hpp"
#include "support/program.hpp"

namespace depotwise::test {

inline Instance valid_instance_in(const std::string& text) {
    Instance instance = io::instance_in(text);
    model::validate(instance);
    return instance;
}

/// One change to a good file, and words that the error must hold.
struct Damage {
    std::string from;
    std::string to;
    std::string words;
};

inline void expect_refusals(const std::string& good, const std::vector<Damage>& damages) {
    for (const Damage& damage : damages) {
        EXPECT_THAT([&] { valid_instance_in(edited(good, damage.from, damage.to)); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(damage.words)))
            << damage.from << " -> " << damage.to;
    }
}

}  // namespace depotwise::test
