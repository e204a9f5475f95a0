#pragma once

#include "flags.hpp"
#include "io/tables/options.hpp"

namespace depotwise::app {

/// A flag's number, which may have a unit. Throws an InputError that says what to give.
io::Amount parse_amount(const std::string& text, io::Quantity quantity);

/// The flags that name an instance's tables, give its settings, and say how to read them.
void declare_table_flags(Flags& flags, io::TableOptions& options);

}  // namespace depotwise::app
