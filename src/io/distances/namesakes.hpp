#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/distances/distance_matrix.hpp"

namespace depotwise::io {

/// The depots that share an id with a customer, give or take what spreadsheets do to ids. Each such
/// pair is one place, as a town's name makes it, unless the table of distances tells the two apart.
class Namesakes {
public:
    using Labels = std::vector<std::string_view>;

    explicit Namesakes(const PlaceList& list);

    bool empty() const { return customers_.empty(); }
    bool has(std::size_t depot) const { return customers_.contains(depot); }
    /// The ids of all places, in which a customer is spelt as its depot, so that the depot is
    /// found.
    Labels ids() const;

    /// Learns from the table's spelling and shape which of two namesakes its labels mean.
    void consult(const Labels& origins, const Labels& destinations);
    /// The place that a label means, given the one that was found among `ids`.
    std::size_t origin(std::size_t found) const { return meant(found, origins_); }
    std::size_t destination(std::size_t found) const { return meant(found, destinations_); }
    /// Of an axis that lists a depot twice, makes one of the two its customer.
    void split_repeats(std::vector<std::size_t>& places);

    /// Where nothing told them apart, gives each customer the distances of its depot.
    void join(DistanceMatrix& matrix, const std::string& source, Reading& reading) const;

private:
    /// What one side of the table lists.
    enum class Side { any, depots, customers, both };

    std::size_t meant(std::size_t found, Side side) const {
        return side == Side::customers && has(found) ? customers_.at(found) : found;
    }
    Side side_of(const Labels& labels) const;
    bool lists_customers_first(const std::vector<std::size_t>& places) const;
    bool may_be_one_place(std::size_t depot, std::size_t customer) const;

    const PlaceList& list_;
    /// From a depot to the customer with its id.
    std::map<std::size_t, std::size_t> customers_;
    Side origins_ = Side::any;
    Side destinations_ = Side::any;
    bool told_apart_ = false;
};

}  // namespace depotwise::io
