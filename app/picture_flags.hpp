#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "flags.hpp"

namespace depotwise::app {

/// Where the page and the GeoJSON go.
class PictureFlags {
public:
    /// `page_flag` is the name of the flag that asks for the page.
    void declare(Flags& flags, std::string page_flag);

    bool any() const { return page_ || geojson_; }
    /// Refuses a file that cannot be written, or that is an input or `other_output`.
    void protect(const std::vector<std::filesystem::path>& inputs,
                 const std::optional<std::filesystem::path>& other_output = {}) const;
    void write(const Instance& instance, const Result& result) const;
    /// Says on standard error where the page is.
    void announce() const;

private:
    std::string page_flag_;
    std::optional<std::filesystem::path> page_;
    std::optional<std::filesystem::path> geojson_;
};

}  // namespace depotwise::app
