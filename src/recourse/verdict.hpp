#pragma once

namespace depotwise::recourse {

/// Whether a design delivers every order without a penalty on a day.
enum class Verdict : char {
    /// A way to do so was found.
    served,
    /// It is proven that there is none.
    failed,
    undecided
};

/// The verdicts on some days.
struct Tally {
    int days = 0;
    /// The days that are not shown to be served. A promise counts them all against the design.
    int failures = 0;
    /// Those of them that are not proven to fail either.
    int undecided = 0;

    void add(Verdict verdict) {
        ++days;
        failures += verdict != Verdict::served ? 1 : 0;
        undecided += verdict == Verdict::undecided ? 1 : 0;
    }
};

}  // namespace depotwise::recourse
