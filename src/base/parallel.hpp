#pragma once

#include <functional>

namespace depotwise::base {

/// The cores that this process may use.
int available_cores();

/// Runs `work(item, worker)` for each item in [0, count) on at most `threads` threads, the
/// caller's among them, handing out items in order. `worker` is below `threads`, and no two
/// threads share one. The first exception stops the handing out and is thrown again here.
void parallel_for(int count, int threads, const std::function<void(int item, int worker)>& work);

}  // namespace depotwise::base
