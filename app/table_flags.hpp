#pragma once

#include "flags.hpp"
#include "io/tables/options.hpp"

namespace depotwise::app {

/// The flags that name an instance's tables, give its settings, and say how to read them.
void declare_table_flags(Flags& flags, io::TableOptions& options);

}  // namespace depotwise::app
