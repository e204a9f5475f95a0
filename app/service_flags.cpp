#include "service_flags.hpp"

#include <algorithm>
#include <sstream>

#include "api/what_if.hpp"
#include "depotwise/depotwise.hpp"
#include "io/files.hpp"

namespace depotwise::app {
namespace {

/// Each value is one id, or ids between commas; an id may itself hold a comma.
std::vector<std::string> site_ids(const Instance& instance,
                                  const std::vector<std::string>& values) {
    std::vector<std::string> ids;
    for (const auto& value : values) {
        if (value.empty() || std::ranges::count(instance.depots, value, &Depot::id) > 0) {
            ids.push_back(value);
            continue;
        }
        std::istringstream list(value);
        for (std::string id; std::getline(list >> std::ws, id, ',');) ids.push_back(id);
    }
    return ids;
}

}  // namespace

void ServiceFlags::declare(Flags& flags) {
    flags.group("Recommendation");
    flags.custom("--service-level", "P",
                 "Recommends the cheapest design that serves every order on P% of days, such as "
                 "95, and confirms it on other days.",
                 [this](const std::string& text) {
                     try {
                         parse_value(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)),
                                     level_, {1, 100});
                     } catch (const InputError&) {
                         throw InputError("give a percentage of days up to 100, such as 95");
                     }
                 });
    flags.repeated("--open", "SITES", open_, "Sites that must be open, such as D1,D4.");
    flags.repeated("--closed", "SITES", closed_, "Sites that must stay closed.");
    flags.option("--start", "FILE", start_,
                 "Goes on from an earlier result or from today's design, and shows what changing "
                 "it would gain. The service level is then that result's, or 95, by default.");
}

std::vector<ProposedSite> ServiceFlags::read_start() {
    if (!start_) return {};
    start_result_ = std::make_shared<const Result>(read_result(*start_));
    return start_result_->options.greenfield;
}

void ServiceFlags::fill(const Instance& instance, Options& options) const {
    options.service_level = level_;
    options.open = site_ids(instance, open_);
    options.closed = site_ids(instance, closed_);
    if (!start_) return;
    options.start = start_result_;
    // `solve` would refuse it too, but cannot name the file.
    io::naming_file(*start_, [&] { api::start_of(instance, options); });
}

}  // namespace depotwise::app
