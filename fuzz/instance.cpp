// Our JSON instances and results, Schneider's JSON and the .dat format.
#include <cstdint>

#include "harness.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    return fuzz::accepting_refusal([&] {
        const auto text = io::text_of({data, data + size});
        if (io::is_dat(text)) fuzz::review(io::instance_from_dat(text));
        const auto document = io::parse_json(text);
        if (document.find("plans") != nullptr) io::result_from_json(document);
        fuzz::review(io::is_schneider(document) ? io::instance_from_schneider(document)
                                                : io::instance_from_json(document));
    });
}
