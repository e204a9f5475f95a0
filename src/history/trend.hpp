#pragma once

#include <optional>
#include <span>
#include <vector>

#include "history/dates.hpp"

namespace depotwise::history {

/// A month of the year that stands out from the trend.
struct Season {
    int month = 0;
    /// As a share: 0.2 for a month that is 20% busier than usual.
    double excess = 0;
};

/// Growth that set in, or sped up, during the history.
struct Upturn {
    /// When, from 0 on the first day to 1 on the last.
    double start = 0;
    /// The logarithm of the growth since then, and its standard error.
    double change = 0;
    double error = 0;
};

/// Volume as a steady rate of growth, or two in turn, times a factor for each weekday and season.
struct Trend {
    /// The logarithm of the growth from the first day to the last, and its standard error.
    double change = 0;
    double error = 0;
    std::vector<Season> seasons;
    /// Whether so many months come twice that growth is measured from year to year.
    bool year_on_year = false;
    /// The share by which the last weeks exceed all that, if it is beyond chance. Otherwise 0.
    double recent_excess = 0;

    std::optional<Upturn> upturn;

    /// Beyond chance.
    bool rises() const;
    bool falls() const;
    /// The logarithm of the factor that brings a day to today's level; `elapsed` is 0 on the first
    /// day and 1 on the last. It errs by one standard error towards more volume, for the doubt
    /// about that level. A fall counts only year on year, since it might be a quiet season.
    double correction(double elapsed = 0) const;
};

/// `volumes` has one for each of `dates`, which rise. Nothing if the history is too short to tell.
std::optional<Trend> trend_of(std::span<const Date> dates, std::span<const double> volumes);

}  // namespace depotwise::history
