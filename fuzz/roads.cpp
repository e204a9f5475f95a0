// What a server of roads answers, and a block of its cache. No request is made.
#include <cstdint>

#include "harness.hpp"
#include "io/roads/polyline.hpp"
#include "io/roads/road_table.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    const io::RoadPoint one{5'500'000, 50'500'000};
    const io::RoadPoint other{};
    io::RoadTable table({one, other});
    if (const auto block = io::block_in(text)) table.add(*block);
    table.gaps();
    return fuzz::accepting_refusal([&] {
        const io::Json reply = io::parse_json(text);
        io::RoadBlock block{{{one}}, {{one}, {other}}};
        if (io::read_table_reply(reply, block))
            fuzz::require(io::block_in(bytes_of(block)).has_value());
        if (const auto lines = io::read_route_reply(reply, 1))
            fuzz::require(io::decoded_polyline(io::encoded_polyline(lines->front())) ==
                          lines->front());
    });
}
