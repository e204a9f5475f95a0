#pragma once

#include <string_view>

#include "depotwise/instance.hpp"
#include "depotwise/result.hpp"
#include "io/json/json.hpp"

// One reader for each format. Its InputError names the place; the caller adds the file's name and
// validates the instance.
namespace depotwise::io {

/// The newest versions of our own formats. An instance is written in the oldest that holds it.
inline constexpr int instance_version = 2;
inline constexpr int result_version = 1;

/// Our own format.
Instance instance_from_json(const Json& document);

/// The JSON of Schneider and Löffler's benchmark set.
bool is_schneider(const Json& document);
Instance instance_from_schneider(const Json& document);

/// The plain numbers of the Prins, Tuzun and Barreto benchmark sets.
bool is_dat(std::string_view text);
Instance instance_from_dat(std::string_view text);

/// Solomon's text files, and Gehring and Homberger's. The depot is open and free.
bool is_solomon(std::string_view text);
Instance instance_from_solomon(std::string_view text);

/// Cordeau's files for a single day. Their depots are open and free.
bool is_cordeau(std::string_view text);
Instance instance_from_cordeau(std::string_view text);

/// A result, or a bare design as a result with one plan.
Result result_from_json(const Json& document);

}  // namespace depotwise::io
