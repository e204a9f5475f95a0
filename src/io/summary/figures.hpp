#pragma once

#include <string>
#include <string_view>

namespace depotwise::io {

/// A number for the eye, with its unit if there is one: "1,250.5 kg", "0.0125", "7e-08".
std::string figure(double value, std::string_view unit = {});

}  // namespace depotwise::io
