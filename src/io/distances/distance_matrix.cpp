#include "io/distances/distance_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/cells/words.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

struct PlaceRange {
    std::size_t begin;
    std::size_t end;
};

struct PairClass {
    PlaceRange from;
    PlaceRange to;

    template <typename Visit>
    void each(const Visit& visit) const {
        for (auto origin = from.begin; origin < from.end; ++origin) {
            for (auto destination = to.begin; destination < to.end; ++destination) {
                if (origin != destination) visit(origin, destination);
            }
        }
    }
    template <typename Test>
    bool any(const Test& test) const {
        for (auto origin = from.begin; origin < from.end; ++origin) {
            for (auto destination = to.begin; destination < to.end; ++destination) {
                if (origin != destination && test(origin, destination)) return true;
            }
        }
        return false;
    }
    template <typename Test>
    std::size_t count(const Test& test) const {
        std::size_t found = 0;
        each([&](auto origin, auto destination) { found += test(origin, destination) ? 1 : 0; });
        return found;
    }
};

class Gaps {
public:
    Gaps(DistanceMatrix& matrix, const std::string& source, Reading& reading)
        : matrix_(matrix),
          source_(source),
          reading_(reading),
          fill_(reading.options().fill_distances) {}

    void settle() {
        const PlaceRange depots{0, matrix_.depots};
        const PlaceRange customers{matrix_.depots, matrix_.places};
        const PairClass outward{depots, customers};
        const PairClass inward{customers, depots};
        const PairClass between{customers, customers};
        const auto detour = fill_ ? detour_factor() : std::nullopt;
        for (const auto& pairs : {outward, inward, between}) unlist_if_lacking(pairs);
        const bool both_ways = fill_ || !is_directed();
        const auto mirrored =
            (both_ways || is_lacking(outward) || is_lacking(inward) ? mirror(outward) : 0) +
            (both_ways ? mirror(between) : 0);
        if (mirrored > 0) {
            reading_.note(fmt::format("{}: took {} from the opposite direction", source_,
                                      counted(mirrored, "missing " + matrix_.noun())));
        }
        // No route runs between depots, so those pairs are never missed.
        PairClass{depots, depots}.each([&](auto from, auto to) {
            if (matrix_.given(from, to)) return;
            matrix_.at(from, to) = matrix_.of_times ? 0 : straight(from, to).value_or(0);
        });
        if (fill_) {
            estimate(detour);
        } else {
            require_some(outward, "between depots and customers");
            require_some(between, "from one customer to another");
            require_all_places();
        }
        close_the_rest();
    }

private:
    PairClass all() const { return {{0, matrix_.places}, {0, matrix_.places}}; }
    bool unlisted(std::size_t from, std::size_t to) {
        return matrix_.at(from, to) == DistanceMatrix::unlisted;
    }

    /// Times are estimated from the distances, where a table gives those.
    bool by_road() const { return matrix_.of_times && !matrix_.instance.travel.matrix.empty(); }

    std::optional<double> straight(std::size_t from, std::size_t to) const {
        if (by_road()) return matrix_.instance.travel.matrix[from * matrix_.places + to];
        const auto& a = matrix_.position(from);
        const auto& b = matrix_.position(to);
        if (!a || !b) return std::nullopt;
        return model::distance_between(*a, *b, matrix_.instance.geographic);
    }

    bool is_lacking(const PairClass& pairs) const {
        return pairs.any([](auto, auto) { return true; }) &&
               !pairs.any([&](auto from, auto to) { return matrix_.given(from, to); });
    }

    /// A whole block of empty cells was not filled in; it does not say that there are no roads.
    void unlist_if_lacking(const PairClass& pairs) {
        if (!is_lacking(pairs)) return;
        pairs.each([&](auto from, auto to) { matrix_.at(from, to) = DistanceMatrix::unlisted; });
    }

    /// A table that gives no pair in both directions means its distances both ways. Namesakes are
    /// zero apart in both.
    bool is_directed() const {
        return all().any([&](auto from, auto to) {
            return matrix_.at(from, to) > 0 && matrix_.given(to, from);
        });
    }

    std::size_t mirror(const PairClass& pairs) {
        const auto copy = [&](auto from, auto to) {
            if (!unlisted(from, to) || !matrix_.given(to, from) || std::isinf(matrix_.at(to, from)))
                return false;
            matrix_.at(from, to) = matrix_.at(to, from);
            return true;
        };
        return pairs.count([&](auto a, auto b) { return copy(a, b) || copy(b, a); });
    }

    /// The median of table over straight distance, which stand-ins such as 99999 do not move.
    std::optional<double> detour_factor() {
        constexpr std::size_t sample_size = 50'000;
        const auto usable = [&](auto from, auto to) {
            const double length = matrix_.at(from, to);
            if (length <= 0 || std::isinf(length)) return false;
            if (by_road()) return !std::isinf(straight(from, to).value_or(0));
            return matrix_.position(from) && matrix_.position(to) &&
                   matrix_.position(from) != matrix_.position(to);
        };
        const std::size_t stride = all().count(usable) / sample_size + 1;
        std::vector<double> ratios;
        std::size_t seen = 0;
        all().each([&](auto from, auto to) {
            if (!usable(from, to) || seen++ % stride != 0) return;
            if (const double line = straight(from, to).value_or(0); line > 0) {
                ratios.push_back(matrix_.at(from, to) / line);
            }
        });
        if (ratios.empty()) return std::nullopt;
        const auto middle = ratios.begin() + std::ssize(ratios) / 2;
        std::nth_element(ratios.begin(), middle, ratios.end());
        return *middle;
    }

    [[noreturn]] void refuse_gap(std::string_view what) {
        reading_.fail(fmt::format(
            "{}: it has no {}s {}; add them, or give `fill_distances` to estimate them from "
            "the coordinates",
            source_, matrix_.noun(), what));
    }

    void require_some(const PairClass& pairs, std::string_view name) {
        if (is_lacking(pairs)) refuse_gap(name);
    }

    void require_all_places() {
        if (matrix_.places == matrix_.depots) return;
        for (const bool outward : {true, false}) {
            std::vector<std::string> absent;
            for (std::size_t place = 0; place < matrix_.places; ++place) {
                if (!is_listed(place, outward)) absent.push_back(shown(matrix_.id(place)));
            }
            if (!absent.empty()) refuse_gap((outward ? "from " : "to ") + first_few(absent));
        }
    }

    bool is_listed(std::size_t place, bool outward) {
        for (auto other = place < matrix_.depots ? matrix_.depots : 0; other < matrix_.places;
             ++other) {
            if (other != place && !(outward ? unlisted(place, other) : unlisted(other, place)))
                return true;
        }
        return false;
    }

    void estimate(std::optional<double> detour) {
        const auto estimated = all().count([&](auto from, auto to) {
            if (!unlisted(from, to)) return false;
            const auto line = straight(from, to);
            if (!line) {
                reading_.fail(
                    fmt::format("`fill_distances` needs the position of {}; add its coordinates",
                                shown(matrix_.id(matrix_.position(from) ? to : from))));
            }
            if (!detour)
                reading_.fail(fmt::format("{}: it has no {} from which to estimate the others",
                                          source_, matrix_.noun()));
            matrix_.at(from, to) = *line * *detour;
            return true;
        });
        if (estimated == 0) return;
        reading_.note(fmt::format("{}: estimated {} as {:.4g} times the {}, the table's median",
                                  source_, counted(estimated, "missing " + matrix_.noun()),
                                  detour.value_or(1), by_road() ? "distance" : "straight line"));
    }

    void close_the_rest() {
        const auto absent = all().count([&](auto from, auto to) { return unlisted(from, to); });
        const auto closed = all().count([&](auto from, auto to) {
            if (!matrix_.given(from, to))
                matrix_.at(from, to) = std::numeric_limits<double>::infinity();
            return std::isinf(matrix_.at(from, to));
        });
        for (std::size_t place = 0; place < matrix_.places; ++place) matrix_.at(place, place) = 0;
        if (absent > 0) {
            reading_.warn(
                fmt::format("{}: took {} that it does not list to have no road; `fill_distances` "
                            "would estimate them",
                            source_, counted(absent, "pair")));
        } else if (closed > 0) {
            reading_.note(fmt::format("{}: no road for {}", source_, counted(closed, "pair")));
        }
    }

    DistanceMatrix& matrix_;
    const std::string& source_;
    Reading& reading_;
    bool fill_;
};

}  // namespace

void settle_gaps(DistanceMatrix& matrix, const std::string& source, Reading& reading) {
    Gaps(matrix, source, reading).settle();
}

}  // namespace depotwise::io
