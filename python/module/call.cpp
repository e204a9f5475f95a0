#include "call.hpp"

#include <algorithm>

namespace depotwise::python {

tasks::Host Call::host(api::Cluster& cluster) {
    const auto keep_in = [this](std::vector<std::string>& messages) {
        return [this, &messages](std::string_view text) {
            const std::scoped_lock lock(mutex_);
            messages.emplace_back(text);
        };
    };
    const auto begin_work = [this](double seconds) {
        const std::scoped_lock lock(mutex_);
        time_limit_ = seconds;
        return &stop_;
    };
    const auto keep_progress = [this](std::string_view stage, double share) {
        const std::scoped_lock lock(mutex_);
        stage_ = stage;
        share_ = share;
    };
    return {{keep_in(notes_), keep_in(warnings_)}, start_, begin_work, keep_progress, cluster};
}

std::pair<std::string, double> Call::progress() {
    const std::scoped_lock lock(mutex_);
    return {stage_, std::min(1.0, std::max(share_, (base::now() - start_) / time_limit_))};
}

std::vector<std::string> Call::take_notes() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(notes_, {});
}

std::vector<std::string> Call::take_warnings() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(warnings_, {});
}

}  // namespace depotwise::python
