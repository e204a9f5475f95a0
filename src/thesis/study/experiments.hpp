#pragma once

#include "depotwise/instance.hpp"
#include "depotwise/result.hpp"
#include "thesis/study/generator.hpp"
#include "thesis/study/study.hpp"

namespace depotwise::study {

/// What a table of the thesis is about, in a few words.
const char* subject_of(int table);

/// How any table but 8 draws its instances.
Recipe recipe_for(int table);

/// A Prins file with deviations of half the demand, cut to its first customers if that is asked.
/// Throws InputError if it cannot be read.
Instance prins_instance(const Settings& settings, int table, const char* file,
                        std::optional<int> customers);
/// An instance of Table 8. Throws InputError if its file cannot be read.
Instance benchmark_instance(const Settings& settings, int index);

/// These return a record that may be unsound once `stop` is set.
Record run_sampled(const Settings& settings, Piece piece, const std::atomic<bool>* stop);
Record run_benchmark(const Settings& settings, Piece piece, const std::atomic<bool>* stop);

/// Options for one thread, with a time limit for one solve.
Options piece_options(const Settings& settings, std::optional<double> seconds,
                      const std::atomic<bool>* stop);
Record record_of(Piece piece, const Instance& instance, const Result& result);

}  // namespace depotwise::study
