#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "depotwise/instance.hpp"
#include "io/tables/options.hpp"
#include "support/paths.hpp"

namespace depotwise::test {

/// In kilograms, kilometres, hours and euros a day. Each of its numbers bears on its cost.
Instance written_instance();

/// One of the many ways in which a planner may write `written_instance`.
struct Writing {
    /// A folder of text files, or a workbook.
    std::filesystem::path path;
    io::TableOptions options;
    /// Words of the refusal that it deserves. Empty if it can be understood.
    std::string flaw;
    /// Its tables, for a failure's message.
    std::string text;
};

Writing write_somehow(const ScratchFolder& folder, base::Random& random);

}  // namespace depotwise::test
