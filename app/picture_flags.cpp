#include "picture_flags.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "console.hpp"
#include "io/files.hpp"
#include "output_flags.hpp"
#include "report/geojson.hpp"
#include "report/page.hpp"

namespace depotwise::app {
namespace {

void require_apart(std::string_view flag, const std::optional<std::filesystem::path>& output,
                   const std::optional<std::filesystem::path>& other) {
    if (!output || !other || !io::same_file(*output, *other)) return;
    throw InputError(fmt::format("{} {} is also another output; give each a name of its own", flag,
                                 output->string()));
}

void warn_unless_geographic(const Instance& instance) {
    if (instance.geographic) return;
    const auto placed = [](const auto& place) { return place.position.has_value(); };
    warn(std::ranges::any_of(instance.depots, placed) ||
                 std::ranges::any_of(instance.customers, placed)
             ? "the GeoJSON holds x and y, not longitude and latitude; set the layer's coordinate "
               "system in the GIS"
             : "the instance has no coordinates, so the GeoJSON's features have no geometry");
}

}  // namespace

void PictureFlags::declare(Flags& flags, std::string page_flag) {
    page_flag_ = std::move(page_flag);
    flags.option(page_flag_, "FILE", page_,
                 "Writes a page with the trade-off and a map, as one HTML file.");
    flags.option("--geojson", "FILE", geojson_,
                 "Writes the plans' depots, routes and customers for a GIS.");
}

void PictureFlags::protect(const std::vector<std::filesystem::path>& inputs,
                           const std::optional<std::filesystem::path>& other_output) const {
    require_apart(page_flag_, page_, other_output);
    require_apart("--geojson", geojson_, other_output);
    require_apart("--geojson", geojson_, page_);
    if (page_) require_safe_output(page_flag_, *page_, inputs);
    if (geojson_) require_safe_output("--geojson", *geojson_, inputs);
}

void PictureFlags::write(const Instance& instance, const Result& result) const {
    if (page_) io::write_file(*page_, report::page(instance, result));
    if (geojson_) {
        warn_unless_geographic(instance);
        io::write_file(*geojson_, report::geojson(instance, result));
    }
}

void PictureFlags::announce() const {
    if (page_) note(fmt::format("The page is {}; open it in a browser.", page_->string()));
}

}  // namespace depotwise::app
