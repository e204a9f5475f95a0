#pragma once

#include "depotwise/input.hpp"
#include "io/tables/options.hpp"

namespace depotwise::api {

/// The readers' own form of the options, with each text understood. Throws InputError.
io::TableOptions table_options_of(const ReadOptions& options, const Listener& listener);
/// The listener hears the progress of a fetch.
io::RoadOptions road_options_of(const Roads& roads, const Listener& listener);

/// The table's file, or `role` for one in memory, by which the readers then know it.
std::filesystem::path source_of(const TableInput& table, std::string_view role);

}  // namespace depotwise::api
