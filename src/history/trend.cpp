#include "history/trend.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "history/regression.hpp"

namespace depotwise::history {
namespace {

constexpr int months = 12;
constexpr int weekdays = 7;
/// What a trend needs: days with orders, and calendar days from the first to the last.
constexpr int fewest_days = 40;
constexpr int shortest_span = 84;
constexpr int year_on_year_span = 540;
/// In standard errors. To miss growth breaks a promise, so a hint of it is corrected for.
constexpr double hint_of_rise = 1;
constexpr double evidence_of_rise = 2;
constexpr double strong_evidence = 3;
/// Smaller changes, as logarithms, are not worth a word.
constexpr double least_change = 0.02;
constexpr double least_season = 0.07;
/// At most one month in this many stands out, or nothing would be left to be usual.
constexpr int months_for_each_season = 3;
constexpr int fewest_days_of_season = 5;
constexpr int recent_days = 40;
constexpr std::array starts_of_upturn{0.3, 0.45, 0.6, 0.75};

/// The logarithms of the volumes above zero, and what may explain them.
class Series {
public:
    Series(std::span<const Date> dates, std::span<const double> volumes)
        : first_(dates.front().number), span_(dates.back().number - first_) {
        for (std::size_t day = 0; day < dates.size(); ++day) {
            if (volumes[day] <= 0) continue;
            dates_.push_back(dates[day]);
            values_.push_back(std::log(volumes[day]));
        }
    }

    bool long_enough() const { return std::ssize(dates_) >= fewest_days && span_ >= shortest_span; }
    bool spans_years() const { return span_ >= year_on_year_span; }

    std::vector<int> months_seen() const {
        std::vector<int> seen;
        for (int month = 0; month < months; ++month) {
            if (std::ranges::count(dates_, month, &Date::month) >= fewest_days_of_season)
                seen.push_back(month);
        }
        return seen;
    }

    /// The first coefficient is the change over the whole span, and the last are the seasons'. With
    /// a `bend`, the first is the change after it, and the second what it would have been at that
    /// rate before it, less what it was.
    std::optional<Fit> fit(std::span<const int> seasons, std::optional<double> bend) const {
        std::vector<std::vector<double>> columns;
        const auto add = [&](const auto& value_on) {
            std::ranges::transform(dates_, std::back_inserter(columns.emplace_back()), value_on);
        };
        const auto elapsed = [&](const Date& date) { return 1.0 * (date.number - first_) / span_; };
        add([&](const Date& date) { return elapsed(date) / (1 - bend.value_or(0)); });
        if (bend) add([&](const Date& date) { return std::max(0.0, 1 - elapsed(date) / *bend); });
        for (int weekday = 0; weekday < weekdays; ++weekday) {
            if (std::ranges::count(dates_, weekday, &Date::weekday) > 0)
                add([&](const Date& date) { return date.weekday == weekday ? 1.0 : 0.0; });
        }
        for (const int month : seasons)
            add([&](const Date& date) { return date.month == month ? 1.0 : 0.0; });
        return regression(columns, values_);
    }

private:
    int first_;
    int span_;
    std::vector<Date> dates_;
    std::vector<double> values_;
};

/// Forward selection: the month that stands out most, until none does.
std::vector<int> outstanding_months(const Series& series, std::optional<double> bend) {
    const std::vector<int> seen = series.months_seen();
    std::vector<int> chosen;
    while (chosen.size() < seen.size() / months_for_each_season) {
        std::optional<int> best;
        double best_evidence = strong_evidence;
        for (const int month : seen) {
            std::vector<int> tried = chosen;
            tried.push_back(month);
            const std::optional<Fit> fit = series.fit(tried, bend);
            if (!fit) continue;
            const double size = std::abs(fit->coefficients.back());
            if (size < least_season || size < best_evidence * fit->errors.back()) continue;
            best = month;
            best_evidence = size / fit->errors.back();
        }
        if (!best) break;
        chosen.push_back(*best);
    }
    std::ranges::sort(chosen);
    return chosen;
}

/// Where growth most clearly speeds up, if it does. A slowing is left to the straight line, which
/// then errs on the safe side.
std::optional<double> bend_in(const Series& series, std::span<const int> seasons) {
    std::optional<double> best;
    double best_evidence = strong_evidence;
    for (const double bend : starts_of_upturn) {
        const std::optional<Fit> fit = series.fit(seasons, bend);
        if (!fit ||
            fit->coefficients[0] < std::max(least_season, strong_evidence * fit->errors[0]) ||
            fit->coefficients[1] < std::max(least_change, best_evidence * fit->errors[1]))
            continue;
        best = bend;
        best_evidence = fit->coefficients[1] / fit->errors[1];
    }
    return best;
}

double recent_excess_in(const Fit& fit) {
    const double mean =
        std::accumulate(fit.residuals.end() - recent_days, fit.residuals.end(), 0.0) / recent_days;
    const double chance = evidence_of_rise * fit.noise / std::sqrt(recent_days);
    return mean > std::max(least_season, chance) ? std::expm1(mean) : 0;
}

}  // namespace

bool Trend::rises() const {
    return change > std::max(least_change, evidence_of_rise * error);
}

bool Trend::falls() const {
    return -change > std::max(least_change, strong_evidence * error);
}

double Trend::correction(double elapsed) const {
    if (upturn) {
        const double before = std::max(0.0, change - upturn->change);
        return (upturn->change + upturn->error) *
                   std::min(1.0, (1 - elapsed) / (1 - upturn->start)) +
               before * std::max(0.0, 1 - elapsed / upturn->start);
    }
    const bool may_rise = change > std::max(least_change, hint_of_rise * error);
    return may_rise || (falls() && year_on_year) ? (change + error) * (1 - elapsed) : 0;
}

std::optional<Trend> trend_of(std::span<const Date> dates, std::span<const double> volumes) {
    if (dates.empty()) return std::nullopt;
    const Series series(dates, volumes);
    if (!series.long_enough()) return std::nullopt;
    // Year on year, each month but one has its own level, so only the same month of another year
    // shows growth.
    std::vector<int> levels = series.months_seen();
    if (!levels.empty()) levels.pop_back();
    Trend trend{.year_on_year = series.spans_years() && series.fit(levels, {}).has_value()};
    std::vector<int> seasons = outstanding_months(series, {});
    const std::optional<double> bend = bend_in(series, trend.year_on_year ? levels : seasons);
    if (bend) seasons = outstanding_months(series, bend);
    const std::optional<Fit> seasonal = series.fit(seasons, bend);
    const std::optional<Fit> fit = trend.year_on_year ? series.fit(levels, bend) : seasonal;
    if (!seasonal || !fit) return std::nullopt;
    const auto excesses = std::span(seasonal->coefficients).last(seasons.size());
    for (std::size_t season = 0; season < seasons.size(); ++season)
        trend.seasons.push_back({seasons[season], std::expm1(excesses[season])});
    trend.change = fit->coefficients[0];
    trend.error = fit->errors[0];
    if (bend) {
        trend.upturn = {*bend, trend.change, trend.error};
        trend.change = trend.change / (1 - *bend) - fit->coefficients[1];
        // A bend adds little to the doubt about the change from end to end.
        trend.error = std::max(
            trend.error,
            series.fit(trend.year_on_year ? levels : seasons, {}).value_or(*fit).errors[0]);
    }
    trend.recent_excess = recent_excess_in(*fit);
    return trend;
}

}  // namespace depotwise::history
