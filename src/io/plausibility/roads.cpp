// What a failed look-up leaves in a matrix: zeros, huge numbers, or nothing.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "io/cells/words.hpp"
#include "io/outlines/outlines.hpp"
#include "io/plausibility/checks.hpp"

namespace depotwise::io {
namespace {

/// The trips that a route can make: between two places, of which one at least is a customer.
struct Trips {
    const PlaceList& list;

    std::size_t first_partner(std::size_t place) const {
        return place < list.depots ? list.depots : 0;
    }
    std::size_t partners(std::size_t place) const {
        return place < list.depots ? list.places - list.depots : list.places - 1;
    }
    std::size_t count() const {
        return (list.places - list.depots) * (list.places - 1 + list.depots);
    }
};

/// The trips of some suspect kind, and whom to blame for them.
class SuspectTrips {
public:
    template <typename Test>
    SuspectTrips(const Findings& findings, const Test& is_suspect)
        : findings_(findings), trips_{findings}, out_(findings.places), in_(findings.places) {
        for (std::size_t from = 0; from < findings.places; ++from) {
            const double* row = &findings.instance.travel.matrix[from * findings.places];
            for (auto to = trips_.first_partner(from); to < findings.places; ++to) {
                if (is_suspect(row[to], from, to) && from != to) add(from, to);
            }
        }
    }

    std::size_t count() const { return count_; }
    bool are_over_one_in(std::size_t parts) const { return count_ * parts > trips_.count(); }

    /// The places for which most trips out, or most trips in, are suspect.
    std::vector<std::size_t> culprits() const {
        std::vector<std::size_t> places;
        for (std::size_t place = 0; place < findings_.places; ++place) {
            const auto suspect = std::max(out_[place], in_[place]);
            if (suspect > 1 && 2 * suspect > trips_.partners(place)) places.push_back(place);
        }
        return places;
    }

    /// "from or to 1 site: ..." where a few places explain it, and else the first trips.
    std::string in_words() const {
        const auto places = culprits();
        if (!places.empty() && 2 * places.size() <= findings_.places) {
            return "from or to " + findings_.named(places);
        }
        return fmt::format("such as {}", first_few(examples_));
    }

private:
    void add(std::size_t from, std::size_t to) {
        constexpr std::size_t most_examples = 3;
        ++out_[from];
        ++in_[to];
        if (++count_ > most_examples) return;
        examples_.push_back(
            fmt::format("{} to {}", shown(findings_.id(from)), shown(findings_.id(to))));
    }

    const Findings& findings_;
    Trips trips_;
    std::vector<std::size_t> out_;
    std::vector<std::size_t> in_;
    std::size_t count_ = 0;
    std::vector<std::string> examples_;
};

/// Up to this difference in coordinates, a distance may have been rounded to zero.
double next_door_of(const Findings& findings) {
    constexpr double degrees = 0.03;
    constexpr double share_of_width = 0.05;
    const auto positions = findings.positions_of(findings.sample_with_positions());
    if (findings.instance.geographic || positions.empty()) return degrees;
    const Box box = Box::around(positions);
    return share_of_width * std::max(box.east - box.west, box.north - box.south);
}

/// Two places at one address are equally far from any third, which a few probes must bear out.
bool have_one_address(const Findings& findings, std::size_t a, std::size_t b) {
    constexpr std::size_t probes = 4;
    if (findings.entry(a, b) != findings.entry(b, a)) return false;
    bool borne_out = findings.places == 2;
    const auto steps = std::min(probes, findings.places - findings.depots);
    for (std::size_t step = 0; step < steps; ++step) {
        const auto third = findings.depots + step * (findings.places - findings.depots) / steps;
        if (third == a || third == b) continue;
        const auto [near, far] = std::minmax({findings.entry(a, third), findings.entry(b, third)});
        if (far > 2 * near) return false;
        borne_out |= near > 0;
    }
    return borne_out;
}

/// Nines only, or the largest value of a type of integer, also after a change of unit.
bool is_customary_stand_in(double value) {
    constexpr double smallest = 999;
    const auto digits = fmt::format("{:.9e}", value);
    const auto mantissa = digits.substr(0, digits.find_last_not_of('0', digits.find('e') - 1) + 1);
    if (mantissa.starts_with("9.99") && mantissa.find_first_not_of("9.") == std::string::npos) {
        return true;
    }
    return value >= smallest &&
           rank_among(mantissa, "3.2767 6.5535 2.147483647 4.294967295 9.223372037").has_value();
}

/// Thousands or more, with one digit that is not zero.
bool is_round_figure(double value) {
    constexpr double smallest = 1000;
    return value >= smallest && fmt::format("{:.9e}", value).find(".000000000e") == 1;
}

/// The largest different distances, falling, and zeros where there are fewer.
std::array<double, 4> largest_distances(const Findings& findings) {
    std::array<double, 4> largest{};
    const Trips trips{findings};
    for (std::size_t from = 0; from < findings.places; ++from) {
        const double* row = &findings.instance.travel.matrix[from * findings.places];
        for (auto to = trips.first_partner(from); to < findings.places; ++to) {
            const double length = row[to];
            if (length <= largest.back() || std::isinf(length) || from == to) continue;
            if (std::ranges::count(largest, length) > 0) continue;
            largest.back() = length;
            std::ranges::sort(largest, std::greater{});
        }
    }
    return largest;
}

/// The more a value looks like a stand-in, the less it need stand out from the real distances.
bool stands_out(double value, double longest_real) {
    constexpr double least_nines = 999;
    constexpr double beyond_any_trip = 1e6;
    if (is_customary_stand_in(value)) return value > 2 * longest_real && value >= least_nines;
    if (longest_real == 0) return value >= beyond_any_trip && is_round_figure(value);
    return value > (is_round_figure(value) ? 10 : 200) * longest_real;
}

/// Among metres, 99999 is no outlier; but no real place is that far from both of two others.
void add_repeated_stand_ins(const Findings& findings, std::vector<double>& values) {
    constexpr double smallest = 9999;
    const auto last = findings.places - 1;
    if (findings.places - findings.depots < 3) return;
    for (std::size_t place = 0; place < findings.places; ++place) {
        const auto one = place == last ? last - 2 : last;
        const auto other = place == last - 1 ? last - 2 : last - 1;
        const double length = findings.entry(place, one);
        if (length >= smallest && length == findings.entry(place, other) && !std::isinf(length) &&
            std::ranges::count(values, length) == 0 && is_customary_stand_in(length)) {
            values.push_back(length);
        }
    }
}

std::vector<double> stand_ins_of(const Findings& findings) {
    const auto largest = largest_distances(findings);
    std::vector<double> values;
    for (auto real = largest.begin() + 1; real != largest.end(); ++real) {
        if (std::all_of(largest.begin(), real,
                        [&](double value) { return value > 0 && stands_out(value, *real); })) {
            values.assign(largest.begin(), real);
        }
    }
    add_repeated_stand_ins(findings, values);
    return values;
}

void check_stand_ins(Findings& findings) {
    const auto values = stand_ins_of(findings);
    if (values.empty()) return;
    const SuspectTrips suspects(findings, [&](double length, std::size_t, std::size_t) {
        return std::ranges::find(values, length) != values.end();
    });
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const double value : values) texts.push_back(fmt::format("{:.12g}", value));
    findings.warn(fmt::format(
        "{} seems to stand for \"no road\", but is costed as a distance on {}, {}; look them up "
        "again, or leave them empty (null in JSON)",
        first_few(texts), counted(suspects.count(), "trip"), suspects.in_words()));
}

void check_cut_off(Findings& findings) {
    const Trips trips{findings};
    std::vector<std::size_t> cut_off;
    for (std::size_t place = 0; place < findings.places; ++place) {
        bool leaves = false;
        bool arrives = false;
        for (auto other = trips.first_partner(place);
             other < findings.places && !(leaves && arrives); ++other) {
            if (other == place) continue;
            leaves |= !std::isinf(findings.entry(place, other));
            arrives |= !std::isinf(findings.entry(other, place));
        }
        if (trips.partners(place) > 0 && !(leaves && arrives)) cut_off.push_back(place);
    }
    if (cut_off.empty()) return;
    findings.warn("no route can use what has no road in or no road out, " +
                  findings.named(cut_off));
}

}  // namespace

void check_zero_distances(Findings& findings) {
    const double next_door = next_door_of(findings);
    bool surely_apart = false;
    const SuspectTrips zeros(findings, [&](double length, std::size_t from, std::size_t to) {
        if (length != 0) return false;
        const auto& a = findings.position(from);
        const auto& b = findings.position(to);
        if (!a || !b) return !have_one_address(findings, from, to);
        const bool apart = std::abs(a->x - b->x) + std::abs(a->y - b->y) > next_door;
        surely_apart |= apart;
        return apart;
    });
    if (!surely_apart && zeros.culprits().empty() && !zeros.are_over_one_in(5)) return;
    findings.warn(fmt::format(
        "{} of the {} distances {} zero, {}; those trips are free, so look them up again, or leave "
        "them empty (null in JSON) where there is no road",
        zeros.count(), Trips{findings}.count(), zeros.count() == 1 ? "is" : "are",
        zeros.in_words()));
}

void check_missing_roads(Findings& findings) {
    check_stand_ins(findings);
    check_cut_off(findings);
}

}  // namespace depotwise::io
