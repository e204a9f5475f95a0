#include "io/histories/present.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "history/scaling.hpp"
#include "history/trend.hpp"
#include "history/turnover.hpp"
#include "history/usual_day.hpp"
#include "io/cells/words.hpp"
#include "io/histories/days.hpp"
#include "io/suggest.hpp"
#include "model/fleet.hpp"

namespace depotwise::io {
namespace {

constexpr std::array months_in_words{"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};
constexpr int december = 11;
constexpr int days_in_a_year = 365;
/// Beyond this share of the volume, the export is more likely at fault than the customers gone.
constexpr double most_that_stops = 0.5;
/// No old day is multiplied or divided by more. A business that changed so much is another one.
constexpr double widest_correction = 3;
constexpr double errors_in_interval = 1.96;

double percent_of_change(double logarithm) {
    return 100 * std::expm1(logarithm);
}

class Present {
public:
    Present(std::vector<Day>& days, Instance& instance, Reading& reading)
        : days_(days), instance_(instance), reading_(reading) {}

    HistoryReview bring() {
        std::vector<bool> ordered(customers_);
        for (const Day& day : days_) {
            for (std::size_t customer = 0; customer < customers_; ++customer)
                if (history::orders_on(day, customer, customers_)) ordered[customer] = true;
        }
        if (dates_.empty()) {
            say("The history's days have no dates, so no trend was looked for.");
        } else {
            if (outlook_.trend) follow_customers();
            follow_trend();
        }
        rescale();
        follow_history(days_, ordered, instance_);
        for (std::size_t customer = 0; customer < customers_; ++customer) {
            if (!ordered[customer]) history::scale(instance_.customers[customer], growth_factor_);
        }
        if (!outlook_.as_in_first_release) history::expect_a_usual_day(instance_, days_);
        return std::move(review_);
    }

private:
    void say(std::string sentence) {
        reading_.note(sentence);
        review_.notes.push_back(std::move(sentence));
    }

    /// What the promise may not cover must stay with the result, and so reach whoever signs.
    void doubt(std::string finding, std::string_view remedy) {
        reading_.warn(fmt::format("{}; {}", finding, remedy));
        review_.notes.push_back(fmt::format("In doubt: {}.", finding));
    }

    std::string names_of_customers(const std::vector<int>& places) const {
        std::vector<std::string> names;
        names.reserve(places.size());
        for (const int place : places) names.push_back(shown(instance_.customers[place].id));
        return first_few(names);
    }

    void follow_customers() {
        history::Turnover turnover = history::turnover_of(days_, dates_, customers_);
        if (turnover.stopped_share > most_that_stops) {
            doubt(fmt::format("customers with {:.0f}% of the history's volume have no orders in "
                              "its last weeks, "
                              "but still count: {}",
                              100 * turnover.stopped_share, names_of_customers(turnover.stopped)),
                  "if they are gone, give `since`");
            return;
        }
        history::follow_turnover(turnover, instance_, dates_, days_);
        for (const int customer : turnover.stopped)
            review_.stopped.push_back(instance_.customers[customer].id);
        if (!turnover.stopped.empty()) {
            say(fmt::format(
                "Left out, having stopped ordering: {} with {:.1f}% of the volume ({}).",
                counted(turnover.stopped.size(), "customer"), 100 * turnover.stopped_share,
                names_of_customers(turnover.stopped)));
        }
        if (!turnover.started.empty()) {
            say(fmt::format("Counted on all days, having started during the history: {} ({}).",
                            counted(turnover.started.size(), "customer"),
                            names_of_customers(turnover.started)));
        }
    }

    /// That of the load which asks for the most, since one factor serves for all of an order.
    std::optional<history::Trend> steepest_trend() const {
        std::optional<history::Trend> steepest;
        for (int load = 0; load < model::load_count(instance_); ++load) {
            std::vector<double> volumes;
            volumes.reserve(days_.size());
            for (const Day& day : days_)
                volumes.push_back(history::volume_of(day, load, customers_));
            auto trend = history::trend_of(dates_, volumes);
            if (trend && (!steepest || trend->correction() > steepest->correction()))
                steepest = std::move(trend);
        }
        return steepest;
    }

    void follow_trend() {
        const std::optional<history::Trend> trend = steepest_trend();
        if (!trend) return say("The history is too short to show a trend.");
        review_.trend_pct_interval = {
            percent_of_change(trend->change - errors_in_interval * trend->error),
            percent_of_change(trend->change + errors_in_interval * trend->error)};
        if (trend->rises() || trend->falls()) review_.trend_pct = percent_of_change(trend->change);
        const double widest = std::log(widest_correction);
        review_.corrected = outlook_.trend && trend->correction() != 0;
        for (std::size_t place = 0; review_.corrected && place < days_.size(); ++place) {
            const double elapsed = 1.0 * (dates_[place].number - dates_.front().number) / span();
            corrections_[place] = std::clamp(trend->correction(elapsed), -widest, widest);
        }
        say(trend_sentence(*trend));
        tell_of_seasons(*trend);
        if (!outlook_.trend) return;
        if (std::abs(trend->correction()) > widest) {
            doubt(
                "the volume changed more than threefold during the history, which is more than is "
                "corrected",
                "give `since` to keep only the days that resemble today");
        } else if (trend->recent_excess > 0) {
            doubt(fmt::format("the history's last weeks are {:.0f}% above its trend, which earlier "
                              "days are not brought up to",
                              100 * trend->recent_excess),
                  "if that will last, give `since` or `growth`");
        }
    }

    std::string trend_sentence(const history::Trend& trend) const {
        if (trend.upturn) {
            const double start = dates_.front().number + trend.upturn->start * span();
            const auto first = std::ranges::lower_bound(dates_, start, {}, &history::Date::number);
            return fmt::format("The volume has grown by {:.0f}% since about {}, {}.",
                               percent_of_change(trend.upturn->change),
                               days_[first - dates_.begin()].name,
                               outlook_.trend ? "so earlier days are brought to today's level"
                                              : "but the days are taken as they are");
        }
        if (!review_.trend_pct && !review_.corrected) return "The volume shows no trend.";
        if (!review_.trend_pct) {
            return fmt::format(
                "The volume may have grown by {:.0f}%; that could be chance, but to be safe, "
                "earlier "
                "days are brought to today's level.",
                percent_of_change(trend.change));
        }
        const std::string found =
            fmt::format("The volume {} by {:.0f}% ({:+.0f}% to {:+.0f}%) from {} to {}",
                        trend.rises() ? "grew" : "fell", std::abs(*review_.trend_pct),
                        review_.trend_pct_interval.low, review_.trend_pct_interval.high,
                        review_.first_day, review_.last_day);
        if (!outlook_.trend) return found + ", but the days are taken as they are.";
        if (!review_.corrected)
            return found + ", which may be a season, so the days are taken as they are.";
        return fmt::format("{}, so earlier days are brought to today's level.{}", found,
                           span() < days_in_a_year - days_in_a_year / 12
                               ? " In less than a year, a season can look like growth."
                               : "");
    }

    void tell_of_seasons(const history::Trend& trend) {
        std::string list;
        for (const auto& [month, excess] : trend.seasons) {
            list += fmt::format("{}{} {:+.0f}%", list.empty() ? "" : ", ", months_in_words[month],
                                100 * excess);
        }
        if (list.empty()) return;
        say(fmt::format("Taken as seasons that will come again: {}.", list));
        // The last month may have too few days to stand out.
        for (const auto& [month, excess] : trend.seasons) {
            const bool last =
                month == dates_.back().month ||
                month == dates_[dates_.size() - std::min<std::size_t>(6, dates_.size())].month;
            if (!last || excess < 0 || month == december || trend.year_on_year || !outlook_.trend)
                continue;
            doubt(fmt::format(
                      "the history ends in {}, {:.0f}% busier than usual, and is too short to "
                      "show whether that is a season",
                      months_in_words[month], 100 * excess),
                  fmt::format("if it will last, give `growth` {:.0f}%", 100 * excess));
        }
    }

    int span() const { return dates_.back().number - dates_.front().number; }

    void rescale() {
        const std::vector<bool> outgrown =
            review_.corrected ? history::outgrown_vehicles(instance_, days_) : std::vector<bool>();
        std::size_t held = 0;
        for (std::size_t place = 0; place < days_.size(); ++place) {
            const double factor = std::exp(corrections_[place]);
            held += history::held_orders(instance_, days_[place], factor, outgrown);
            days_[place] = history::grown(
                history::scaled(instance_, std::move(days_[place]), factor, outgrown),
                growth_factor_);
        }
        if (held > 0) {
            say(fmt::format(
                "Raised only to a full load, since the customer has never ordered more: {}.",
                counted(held, "earlier order")));
        }
        if (growth_factor_ == 1) return;
        say(fmt::format("All days are planned with {:g}% {} volume.",
                        100 * std::abs(outlook_.growth), outlook_.growth > 0 ? "more" : "less"));
    }

    std::vector<Day>& days_;
    Instance& instance_;
    Reading& reading_;
    const Outlook& outlook_ = reading_.options().outlook;
    const double growth_factor_ = 1 + outlook_.growth;
    const std::size_t customers_ = instance_.customers.size();
    const std::vector<history::Date> dates_ = history::dates_of(days_);
    HistoryReview review_{static_cast<int>(days_.size()), days_.front().name, days_.back().name};
    /// For each day, as a logarithm.
    std::vector<double> corrections_ = std::vector<double>(days_.size());
};

}  // namespace

HistoryReview bring_to_present(std::vector<Day>& days, Instance& instance, Reading& reading) {
    return Present(days, instance, reading).bring();
}

}  // namespace depotwise::io
