#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "depotwise/errors.hpp"
#include "depotwise/instance.hpp"
#include "depotwise/options.hpp"
#include "depotwise/result.hpp"

namespace depotwise {

/// The plan for each rho, each tested on days, and a recommendation if a service level is given.
/// Throws InputError, InfeasibleError or NoPlanError.
Result solve(const Instance& instance, const Options& options = {});

/// `result` with each plan's design tested on the days that `options` describes.
Result evaluate(const Instance& instance, Result result, const Options& options = {});

/// Recomputes every plan from the instance. An empty list means that the result holds.
std::vector<Violation> check(const Instance& instance, const Result& result);

/// Reads an instance in any known format, told apart by content. Throws InputError.
Instance read(const std::filesystem::path& path);

/// Reads a result, or a bare design as a result with one plan. Throws InputError.
Result read_result(const std::filesystem::path& path);

std::string to_json(const Instance& instance);
std::string to_json(const Result& result);

/// Writes JSON by rename, so that a failure never harms an earlier file.
void write(const Instance& instance, const std::filesystem::path& path);
void write(const Result& result, const std::filesystem::path& path);

}  // namespace depotwise
