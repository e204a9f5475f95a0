#pragma once

#include "base/deadline.hpp"
#include "packing/loading.hpp"

namespace depotwise::packing {

/// Exchanges orders between vehicles, wherever they are, until nothing is overloaded. It gives up
/// after `patience` exchanges, and some for each vehicle, without progress. False proves nothing.
bool exchange_until_fit(Loading& loading, int patience, base::Random& random,
                        const base::Deadline& deadline);

}  // namespace depotwise::packing
