// Encodings, CSV, numbers, dates and each kind of table. The first two bytes choose the options.
#include <cstdint>
#include <cstdlib>

#include "depotwise/errors.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/distances.hpp"
#include "io/tables/encoding.hpp"
#include "io/tables/geography.hpp"
#include "io/tables/orders.hpp"
#include "io/tables/places.hpp"
#include "io/tables/settings.hpp"

using namespace depotwise;

namespace {

void require_non_negative(const std::vector<double>& values) {
    for (const double value : values) {
        if (!(value >= 0)) std::abort();
    }
}

void read_as(int kind, const io::Table& table, bool namesake, io::Reading& reading) {
    Instance instance{.depots = {{.id = "D", .position = {{5, 52}}}},
                      .customers = {{.id = "A", .position = {{5.1, 52}}},
                                    {.id = "07", .position = {{5, 52.2}}},
                                    {.id = namesake ? "D" : "B", .position = {{5, 52.01}}}},
                      .geographic = true};
    if (kind == 0) {
        io::read_places(table, table, namesake, instance, reading);
        io::check_geography(instance, reading);
    } else if (kind == 1) {
        require_non_negative(io::read_distances(table, instance, reading));
    } else if (kind == 2) {
        const auto& as = namesake ? io::days_kind : io::history_kind;
        for (const auto& day : io::read_orders(table, as, instance.customers, reading).days) {
            require_non_negative(day.demands);
        }
    } else {
        io::read_settings(table, instance, reading);
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size < 2) return 0;
    io::Reading reading({.columns = {"demand=q"},
                         .decimal = static_cast<io::DecimalMark>(data[1] % 3),
                         .date_order = static_cast<io::DateOrder>(data[1] / 3 % 4),
                         .fill_distances = (data[0] & 4U) != 0});
    try {
        const auto text = io::decode_text({data + 2, data + size}, "", "file");
        read_as(data[0] % 4, io::parse_csv(text.utf8, "file"), (data[0] & 8U) != 0, reading);
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
