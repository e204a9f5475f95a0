// Our JSON instances and results, and the benchmarks' formats: Schneider's JSON, VRPLIB, Cordeau's
// and .dat.
#include <cstdint>

#include "harness.hpp"
#include "io/benchmarks/vrplib.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    return fuzz::accepting_refusal([&] {
        const auto text = io::text_of({data, data + size});
        if (io::is_vrplib(text)) return fuzz::review(io::instance_from_vrplib(text));
        if (io::is_cordeau(text)) return fuzz::review(io::instance_from_cordeau(text));
        if (io::is_dat(text)) return fuzz::review(io::instance_from_dat(text));
        const auto document = io::parse_json(text);
        if (document.find("plans") != nullptr) io::result_from_json(document);
        fuzz::review(io::is_schneider(document) ? io::instance_from_schneider(document)
                                                : io::instance_from_json(document));
    });
}
