#include "engines/search/site_dive.hpp"

#include <algorithm>
#include <numeric>

#include "engines/search/assignment.hpp"
#include "engines/search/construction.hpp"
#include "model/problem.hpp"

namespace depotwise::search {
namespace {

constexpr std::size_t sites_per_customer = 16;
constexpr int warm_up_steps = 40;
constexpr int dive_rounds = 12;
constexpr int steps_per_round = 10;

class Dive {
public:
    Dive(const Terms& terms, double caution) : terms_(terms), sites_(terms.sites.size()) {
        for (std::size_t site = 0; site < sites_.size(); ++site) {
            const model::Site& given = terms.sites[site];
            sites_[site].capacity = model::deliverable(given, terms.vehicle_capacity);
            if (given.max_vehicles == 0) sites_[site].fixed = Fixed::closed;
            if (given.forced_open) sites_[site].fixed = Fixed::open;
        }
        for (const int place : terms.active) add_customer(place, caution);
        for (auto& site : sites_) site.capacity = std::min(site.capacity, total_load_);

        // Orders are not split, so many small depots cannot all be filled to the brim.
        double capacity = 0;
        for (const auto& site : sites_) capacity += site.fixed == Fixed::closed ? 0 : site.capacity;
        must_deliver_ = std::min(must_deliver_ * (1 + 0.002), capacity * (1 - 1e-9));
    }

    void adjust_prices(int steps, double stride, const base::Deadline& deadline) {
        for (int step = 0; step < steps && (step == 0 || !deadline.passed()); ++step) {
            choose_sites();
            for (auto& point : points_) point.served = 0;
            for (auto& site : sites_) {
                site.favour += 0.15 * ((site.chosen ? 1 : 0) - site.favour);
                if (!site.chosen) continue;
                for (const auto& taken : site.taken) points_[taken.point].served += taken.share;
            }
            for (auto& point : points_) {
                point.lack += 0.5F * (std::max(-1.0F, 1 - point.served) - point.lack);
                point.price = std::min(point.highest_price,
                                       point.price + static_cast<float>(stride) *
                                                         (point.price + usual_price_) * point.lack);
            }
        }
    }

    /// Fixes the most and the least favoured of the free sites, each about this share of its kind.
    void fix_some(double share) {
        std::vector<int> free =
            free_by([](const SiteState& site) { return std::pair(-site.favour, site.loss); });
        double favour = 0;
        double capacity = 0;
        for (const int site : free) favour += sites_[site].favour;
        for (const auto& site : sites_) capacity += site.fixed == Fixed::closed ? 0 : site.capacity;
        const int opened =
            std::min<int>(std::ssize(free), static_cast<int>(std::ceil(share * favour - 0.3)));
        for (int rank = 0; rank < opened; ++rank) sites_[free[rank]].fixed = Fixed::open;
        int closing = static_cast<int>(share * (static_cast<double>(free.size()) - favour));
        for (int rank = static_cast<int>(free.size()) - 1; rank >= opened && closing > 0;
             --rank, --closing) {
            if (capacity - sites_[free[rank]].capacity < must_deliver_) continue;
            capacity -= sites_[free[rank]].capacity;
            sites_[free[rank]].fixed = Fixed::closed;
        }
    }

    std::vector<int> finish() {
        double capacity = 0;
        for (const auto& site : sites_) capacity += site.fixed == Fixed::open ? site.capacity : 0;
        for (const int site :
             free_by([](const SiteState& site) { return std::pair(-site.favour, site.loss); })) {
            if (capacity >= must_deliver_ && capacity > 0 && sites_[site].favour < 0.5) break;
            sites_[site].fixed = Fixed::open;
            capacity += sites_[site].capacity;
        }
        std::vector<int> open;
        for (int site = 0; site < std::ssize(sites_); ++site) {
            if (sites_[site].fixed == Fixed::open) open.push_back(site);
        }
        return open;
    }

private:
    enum class Fixed { no, open, closed };
    struct Point {
        float load;
        float highest_price;
        float price = 0;

        float served = 0;
        float lack = 0;
    };
    struct Link {
        int point;
        float cost;
    };
    struct Taken {
        float gain;
        int point;
        float share;
    };
    struct SiteState {
        double capacity = 0;
        Fixed fixed = Fixed::no;
        std::vector<Link> links;
        std::vector<Taken> taken;
        /// Opening cost less what its customers would pay, for each unit of capacity.
        double loss = 0;
        bool chosen = false;
        /// How often it was chosen lately.
        double favour = 0;
    };

    void add_customer(int place, double caution) {
        const model::Order& order = terms_.orders[place];
        const double load = std::min(cautious_load(order, caution), terms_.vehicle_capacity);
        if (load <= 0) return;
        const bool has_penalty = order.visit == model::Visit::optional && order.skip_slack == 0;
        total_load_ += load;
        must_deliver_ += has_penalty ? 0 : load;
        const auto near = terms_.network.sites_near(place);
        float least = dearest_choice;
        for (const int site : near.first(std::min(near.size(), sites_per_customer))) {
            const auto cost = static_cast<float>(unit_delivery_cost(terms_, site, place));
            sites_[site].links.push_back({static_cast<int>(points_.size()), cost});
            least = std::min(least, cost);
        }
        // The duty to open enough capacity carries most of the opening costs, so prices start low.
        const auto highest =
            static_cast<float>(has_penalty ? order.skip_cost / load : dearest_choice);
        points_.push_back({static_cast<float>(load), highest, least});
        usual_price_ += least / static_cast<float>(terms_.active.size());
    }

    template <typename Key>
    std::vector<int> free_by(Key key) const {
        std::vector<int> free;
        for (int site = 0; site < std::ssize(sites_); ++site) {
            if (sites_[site].fixed == Fixed::no) free.push_back(site);
        }
        std::stable_sort(free.begin(), free.end(),
                         [&](int a, int b) { return key(sites_[a]) < key(sites_[b]); });
        return free;
    }

    /// What the site earns from the customers that pay best, as many as it can hold.
    double fill(SiteState& site) const {
        site.taken.clear();
        double load = 0;
        for (const auto& link : site.links) {
            const Point& point = points_[link.point];
            if (point.price <= link.cost) continue;
            site.taken.push_back({point.price - link.cost, link.point, 1});
            load += point.load;
        }
        const auto better = [](const Taken& a, const Taken& b) {
            return std::pair(a.gain, a.point) > std::pair(b.gain, b.point);
        };
        if (load > site.capacity) std::sort(site.taken.begin(), site.taken.end(), better);
        double room = site.capacity;
        double earned = 0;
        std::size_t count = 0;
        for (; count < site.taken.size() && room > 0; ++count) {
            Taken& taken = site.taken[count];
            const double amount = std::min<double>(room, points_[taken.point].load);
            taken.share = static_cast<float>(amount) / points_[taken.point].load;
            earned += amount * taken.gain;
            room -= amount;
        }
        site.taken.resize(count);
        return earned;
    }

    void choose_sites() {
        double capacity = 0;
        for (std::size_t index = 0; index < sites_.size(); ++index) {
            SiteState& site = sites_[index];
            site.chosen = site.fixed == Fixed::open;
            if (site.fixed == Fixed::closed || site.capacity <= 0) continue;
            site.loss = (terms_.sites[index].opening_cost - fill(site)) / site.capacity;
            capacity += site.chosen ? site.capacity : 0;
        }
        for (const int site : free_by([](const SiteState& site) { return site.loss; })) {
            if (capacity >= must_deliver_ && sites_[site].loss >= 0) break;
            sites_[site].chosen = true;
            capacity += sites_[site].capacity;
        }
    }

    const Terms& terms_;
    std::vector<SiteState> sites_;
    std::vector<Point> points_;
    float usual_price_ = 0;
    double total_load_ = 0;
    double must_deliver_ = 0;
};

}  // namespace

std::vector<int> dive_for_sites(const Terms& terms, double caution,
                                const base::Deadline& deadline) {
    Dive dive(terms, caution);
    dive.adjust_prices(warm_up_steps, 0.1, deadline);
    for (int round = 0; round < dive_rounds && !deadline.passed(); ++round) {
        dive.adjust_prices(steps_per_round, 0.04, deadline);
        dive.fix_some(1.0 / (dive_rounds + 1 - round));
    }
    return dive.finish();
}

}  // namespace depotwise::search
