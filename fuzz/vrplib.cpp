#include "io/benchmarks/vrplib.hpp"

#include <cstdint>

#include "harness.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    return fuzz::accepting_refusal([&] {
        if (io::is_vrplib(text)) fuzz::review(io::instance_from_vrplib(text));
    });
}
