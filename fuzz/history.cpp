// Orders with their dates, units and filters. The first byte chooses the options, and the rest of
// the first line holds conditions for --where, between semicolons.
#include <cstdint>

#include "harness.hpp"
#include "io/cells/csv.hpp"
#include "io/cells/encoding.hpp"
#include "io/histories/orders.hpp"
#include "io/units/loads.hpp"

using namespace depotwise;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    io::TableOptions options{.decimal = static_cast<io::DecimalMark>(data[0] % 3),
                             .date_order = static_cast<io::DateOrder>(data[0] / 3 % 4)};
    std::string rest(data + 1, data + size);
    for (auto line = fuzz::next_part(rest, '\n'); !line.empty();) {
        options.where.push_back(fuzz::next_part(line, ';'));
    }
    return fuzz::accepting_refusal([&] {
        io::Reading reading(options);
        if (data[0] / 12 % 2 == 1) io::declare_loads({"pallets", "kg"}, reading);
        const auto table = io::parse_csv(io::decode_text(rest, "", "file").utf8, "file");
        const auto& kind = data[0] < 128 ? io::history_kind : io::days_kind;
        const std::vector<Customer> customers{{.id = "A"}, {.id = "07"}, {.id = "B"}};
        for (const auto& day : io::read_orders(table, kind, customers, reading).days) {
            for (const double demand : day.demands) fuzz::require(demand >= 0);
        }
    });
}
