#include "io/tables/clock_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/words.hpp"
#include "io/units/time_of_day.hpp"

namespace depotwise::io {
namespace {

constexpr double hours_of_a_day = 24;
constexpr std::string_view time_of_day_remedy = "give a time of day, such as 08:30";

/// One time as it was written.
struct Moment {
    enum class Role { earliest, latest, release };

    std::size_t record = 0;
    Column column;
    Role role = Role::earliest;
    std::string text;
    /// The text is the cell's own, and not one end of it.
    bool whole_cell = true;
    Amount amount;
    bool on_clock = false;
};

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

/// "0830" and "083000".
bool is_padded_clock(const Moment& moment) {
    const auto& text = moment.text;
    return (text.size() == 4 || text.size() == 6) && text.front() == '0' && is_digits(text);
}

/// Gives "830" and "083000" their colons.
std::string with_colons(std::string digits) {
    for (auto at = digits.size(); at > 2; at -= 2) digits.insert(at - 2, ":");
    return digits;
}

/// The two digits after the mark in "8.30" or "8,30 h". Empty for other forms.
std::string_view minutes_after_point(std::string_view text) {
    const auto number = text.substr(0, text.find_first_not_of("0123456789.,"));
    const auto mark = number.find_first_of(".,");
    return mark <= 2 && number.size() == mark + 3 ? number.substr(mark + 1) : "";
}

class ClockColumns {
public:
    ClockColumns(Records& records, Reading& reading) : records_(records), reading_(reading) {
        for (const Column column : {earliest_, latest_, window_, release_}) {
            if (!column) continue;
            headed_as_clock_[column.slot] = has_stem(key_of(heading(column)), "hhmm");
            headed_with_unit_[column.slot] = parse_heading(heading(column)).unit.of != nullptr;
        }
    }

    TimesOfDay read() {
        for (std::size_t record = 0; record < records_.rows().size(); ++record) collect(record);
        padded_ = std::ranges::any_of(moments_, is_padded_clock);
        std::erase_if(moments_, [&](Moment& moment) { return !parse(moment); });
        check_points();
        TimesOfDay times{std::vector<Window>(records_.rows().size()),
                         std::vector<double>(records_.rows().size())};
        if (moments_.empty()) return times;
        const Column first = moments_.front().column;
        times.stated = {{common_unit()}, records_.stated(first).place};
        if (rank_as(heading(first), *first.field) <= 1) reading_.stated().asks_for_windows = true;
        for (const Moment& moment : moments_) place(moment, times);
        return times;
    }

private:
    std::string_view heading(Column column) const {
        return records_.heading(column.index.value_or(0));
    }
    bool heads_clock(Column column) const { return headed_as_clock_[column.slot]; }
    bool heads_unit(Column column) const { return headed_with_unit_[column.slot]; }
    void refuse(const Moment& moment, std::string_view remedy) {
        records_.refuse(records_.rows()[moment.record], moment.column, remedy);
    }

    void collect(std::size_t record) {
        const auto row = records_.rows()[record];
        const auto add = [&](Column column, Moment::Role role, std::string_view text, bool whole) {
            if (records_.cell(row, column).error || !means_any_time(text))
                moments_.push_back({record, column, role, std::string(text), whole});
        };
        const auto before = moments_.size();
        add(earliest_, Moment::Role::earliest, records_.cell(row, earliest_).text, true);
        add(latest_, Moment::Role::latest, records_.cell(row, latest_).text, true);
        if (const auto ends = split_window(records_.cell(row, window_).text); !ends) {
            records_.refuse(row, window_, "give one window, as text such as 08:00-12:00");
        } else if (moments_.size() == before) {
            add(window_, Moment::Role::earliest, ends->earliest, false);
            add(window_, Moment::Role::latest, ends->latest, false);
        } else if (!ends->earliest.empty() || !ends->latest.empty()) {
            records_.refuse(row, window_,
                            "the row has an earliest or a latest too; keep one of the two, or give "
                            "`ignore_column` HEADER");
        }
        add(release_, Moment::Role::release, records_.cell(row, release_).text, true);
    }

    std::optional<double> on_clock(const Moment& moment) const {
        const bool headed = heads_clock(moment.column);
        if ((padded_ || headed) && is_digits(moment.text) && moment.text.size() > 2 &&
            moment.text.size() <= 6)
            return parse_time_of_day(with_colons(moment.text)).value_or(-1);
        if (headed && !minutes_after_point(moment.text).empty())
            return parse_time_of_day(moment.text + " Uhr").value_or(-1);
        return parse_time_of_day(moment.text);
    }

    std::optional<Amount> amount_in(const Moment& moment) {
        const auto written = split_amount(moment.text);
        const auto meanings = meanings_of({written ? written->number : moment.text});
        const auto unit = fitted(written ? written->unit : Unit{}, Quantity::duration);
        if (!meanings.any() || !unit || (meanings.ambiguous() && !moment.whole_cell)) {
            refuse(moment,
                   moment.whole_cell ? time_of_day_remedy : "give one window, such as 08:00-12:00");
            return std::nullopt;
        }
        if (moment.whole_cell)
            return records_.amount(records_.rows()[moment.record], moment.column);
        return Amount(meanings.with_point.value_or(meanings.with_comma.value_or(0)),
                      unit->completed_by(records_.unit(moment.column)));
    }

    bool parse(Moment& moment) {
        const auto hours = on_clock(moment);
        const auto amount = hours ? Amount(*hours, {hour_}) : amount_in(moment);
        if (!amount) return false;
        if (amount->value < 0) return refuse(moment, time_of_day_remedy), false;
        moment.amount = *amount;
        moment.on_clock = hours.has_value();
        if (amount->value != 0 || moment.role != Moment::Role::latest) return true;
        if (!hours) {
            if (records_.table().verbatim()) return true;
            return refuse(moment, "leave it empty for no limit, or write 24:00"), false;
        }
        if (key_of(moment.text).ends_with("am"))
            return refuse(moment, "write noon as 12:00, and midnight as 24:00"), false;
        moment.amount.value = hours_of_a_day;
        return true;
    }

    /// Much of Europe writes half past eight as 8.30.
    void check_points() {
        constexpr double hundredths = 100;
        const Moment* example = nullptr;
        for (const Moment& moment : moments_) {
            const Measure* unit = moment.amount.unit.of;
            if (moment.on_clock || heads_unit(moment.column) || (unit != nullptr && unit != hour_))
                continue;
            const double value = moment.amount.value;
            const double part = std::round(hundredths * (value - std::floor(value)) * 1e6) / 1e6;
            if (value > hours_of_a_day || part >= 60 || std::fmod(part, 5) != 0) return;
            if (rank_among(minutes_after_point(moment.text), "10 20 30 40")) {
                return refuse(moment,
                              "that could be hours and minutes, or decimal hours; write it with a "
                              "colon, or add (hh:mm) or (h) to the header");
            }
            if (part != 0 && std::fmod(part, 15) == 0) example = &moment;
        }
        if (example == nullptr) return;
        reading_.warn(fmt::format(
            "{}: {} is read as a decimal number; if it is hours and minutes, write it with a colon",
            records_.table().where(records_.rows()[example->record]), shown(example->text)));
    }

    /// Null if all are bare.
    const Measure* common_unit() const {
        const Measure* common = nullptr;
        for (const Moment& moment : moments_) {
            const Measure* unit = moment.amount.unit.of;
            if (unit == nullptr) continue;
            if (common != nullptr && unit != common) return hour_;
            common = unit;
        }
        return common;
    }

    void place(const Moment& moment, TimesOfDay& times) {
        const Unit& common = times.stated.unit;
        const double value =
            moment.amount.value * factor_between(moment.amount.unit, common).value_or(1);
        if (common.of == hour_ && value > latest_hour_of_a_day && is_digits(moment.text) &&
            !heads_unit(moment.column))
            return refuse(moment, time_of_day_remedy);
        Window& window = times.windows[moment.record];
        if (moment.role == Moment::Role::release) times.releases[moment.record] = value;
        if (moment.role == Moment::Role::earliest) window.earliest = value;
        if (moment.role != Moment::Role::latest) return;
        window.latest = value;
        if (window.latest >= window.earliest) return;
        refuse(moment,
               "the window ends before it begins; use a 24-hour clock, and count on past midnight, "
               "as in 22:00-30:00");
    }

    Records& records_;
    Reading& reading_;
    Column earliest_ = records_.column("earliest");
    Column latest_ = records_.column("latest");
    Column window_ = records_.column("window");
    Column release_ =
        &records_.kind() == &customers_kind ? records_.column("release_time") : Column{};
    std::vector<bool> headed_as_clock_ = std::vector<bool>(records_.kind().fields.size());
    std::vector<bool> headed_with_unit_ = headed_as_clock_;
    const Measure* hour_ = measure_named("h");
    /// In the order of the rows, and each earliest before its latest.
    std::vector<Moment> moments_;
    /// Some time is written as 0830, so 1400 is one too.
    bool padded_ = false;
};

}  // namespace

TimesOfDay read_times_of_day(Records& records, Reading& reading) {
    return ClockColumns(records, reading).read();
}

}  // namespace depotwise::io
