#pragma once

#include "depotwise/result.hpp"
#include "service_level/day_judge.hpp"

namespace depotwise::service_level {

/// Whether designs are judged on a history. Given days take its place.
bool judges_history(const Options& options);

Reliability reliability_of(const Tally& tally);

/// Judges each design of a result on all days of the history, and writes that one figure wherever
/// the result names the design. `designs` are those of the plans. The recommendation is left alone
/// unless it is `fresh`, with the days that it has counted; these and its calendar then hold.
void state_reliability(const Instance& instance, const Options& options, DayJudge& judge,
                       std::span<const recourse::DesignToTest> designs, const Tallies* fresh,
                       const base::Deadline& deadline, Result& result);

}  // namespace depotwise::service_level
