#include "base/parallel.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace depotwise::base {

int available_cores() {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void parallel_for(int count, int threads, const std::function<void(int, int)>& work) {
    std::atomic<int> next_item = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr failure;
    const auto take_items = [&](int worker) {
        try {
            for (int item = next_item++; item < count && !failed; item = next_item++) {
                work(item, worker);
            }
        } catch (...) {
            if (!failed.exchange(true)) failure = std::current_exception();
        }
    };
    {
        std::vector<std::jthread> others;
        for (int worker = 1; worker < std::min(threads, count); ++worker) {
            others.emplace_back(take_items, worker);
        }
        take_items(0);
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace depotwise::base
