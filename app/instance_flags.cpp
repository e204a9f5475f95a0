#include "instance_flags.hpp"

#include "depotwise/depotwise.hpp"
#include "io/adjust.hpp"

namespace depotwise::app {

void InstanceFlags::declare(Flags& flags) {
    flags.operand("INSTANCE", path_, "Our JSON, a .dat benchmark file or Schneider's JSON.");
    flags.group("Instance");
    flags.option("--deviation", "SHARE", deviation_,
                 "Sets each deviation to this share of demand: 0.5 lets an order be 50% larger.");
    flags.option("--first", "N", first_, "Keeps the first N customers.");
}

Instance InstanceFlags::load(const RunOptions& earlier) const {
    return io::adjusted(read(path_), first_ ? first_ : earlier.first,
                        deviation_ ? deviation_ : earlier.deviation);
}

void InstanceFlags::record(RunOptions& options) const {
    if (deviation_) options.deviation = deviation_;
    if (first_) options.first = first_;
}

}  // namespace depotwise::app
