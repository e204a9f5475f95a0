#include "tasks/route_limits.hpp"

#include <fmt/core.h>

#include "api/listening.hpp"

namespace depotwise::tasks {
namespace {

constexpr std::pair<const char*, std::optional<double> Vehicle::*> route_limits[] = {
    {"max_duration", &Vehicle::max_duration}, {"max_distance", &Vehicle::max_distance}};
/// python/depotwise/result.py knows these words too.
constexpr std::string_view limit_record = "solved with the option ";
constexpr std::string_view lost_limit = "this run lacks a limit: ";

std::string limit_record_of(const char* name, double value) {
    return fmt::format("{}{} {:.10g}", limit_record, name, value);
}

}  // namespace

void record_route_limits(const InstanceSource& source, const Instance& instance, Result& result) {
    for (const auto& [name, member] : route_limits) {
        const std::optional<double> limit = instance.vehicle.*member;
        if (limit && source.sets(name)) result.warnings.push_back(limit_record_of(name, *limit));
    }
}

bool is_route_limit_record(const std::string& warning) {
    return warning.starts_with(limit_record);
}

bool is_lost_route_limit(const std::string& warning) {
    return warning.starts_with(lost_limit);
}

std::vector<std::string> warn_of_lost_route_limits(const InstanceSource& source,
                                                   const Instance& instance, const Result& result,
                                                   const Listener& listener) {
    std::vector<std::string> warnings;
    for (const auto& [name, member] : route_limits) {
        if (source.sets(name)) continue;
        const std::optional<double> limit = instance.vehicle.*member;
        for (const std::string& record : result.warnings) {
            if (!record.starts_with(std::string(limit_record) + name)) continue;
            if (limit && record == limit_record_of(name, *limit)) continue;
            warnings.push_back(fmt::format(
                "{}the result was {}, which does not apply here; give `{}` again to keep it",
                lost_limit, record, name));
            api::warn(listener, warnings.back());
        }
    }
    return warnings;
}

}  // namespace depotwise::tasks
