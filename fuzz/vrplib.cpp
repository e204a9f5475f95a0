#include "io/vrplib.hpp"

#include <cstdint>
#include <string>

#include "depotwise/errors.hpp"
#include "model/validate.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    try {
        if (io::is_vrplib(text)) model::validate(io::instance_from_vrplib(text));
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
