#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/deadline.hpp"

namespace depotwise::lp {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Names matter only to the writers.
struct MipColumn {
    std::string name;
    double cost = 0;
    double lower = 0;
    double upper = unbounded;
    bool integer = false;
};

struct Term {
    int column = 0;
    double factor = 0;
};
using Terms = std::vector<Term>;

enum class Sense { at_most, at_least, equal };

/// A column appears at most once in a row.
struct MipRow {
    std::string name;
    Terms terms;
    Sense sense = Sense::at_most;
    double limit = 0;
};

/// A mixed-integer program that minimises, and whose objective is bounded below.
struct Mip {
    std::vector<MipColumn> columns;
    std::vector<MipRow> rows;

    int add_column(MipColumn column) {
        columns.push_back(std::move(column));
        return static_cast<int>(columns.size()) - 1;
    }
};

struct MipSettings {
    base::Deadline deadline;
    /// A limit on the nodes of the search tree, which does not depend on the clock.
    std::optional<std::int64_t> nodes;
    /// A value for each column, or empty. The solver finds the continuous ones if they are wrong.
    std::vector<double> start;
    double relative_gap = 0;
    /// Goes straight to branching, which is quicker where the tree is small and plans are easy.
    bool branch_only = false;
};

enum class MipStatus { optimal, infeasible, stopped };

/// It holds to the solver's tolerance, about 1e-6 on each row: audit what you build from it.
struct MipSolution {
    MipStatus status = MipStatus::stopped;
    /// The best solution; empty if none was found.
    std::vector<double> values;
    double objective = unbounded;
    /// No solution has a lower objective.
    double bound = -unbounded;
    std::int64_t nodes = 0;
};

/// Takes one core, and returns within 0.2 s of the deadline. Threads may call it at once.
MipSolution solve(const Mip& mip, const MipSettings& settings = {});

}  // namespace depotwise::lp
