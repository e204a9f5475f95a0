#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::location {

/// A customer's nearest centre, as an index into the centres, and how far that and the next are.
struct NearestCentre {
    int centre = 0;
    double distance = 0;
    double second_distance = 0;
};

/// The customers with demand, as weighted places with a finite, symmetric distance.
class DemandSpace {
public:
    virtual ~DemandSpace() = default;

    const std::vector<int>& customers() const { return customers_; }
    double weight(int customer) const { return weights_[customer]; }
    /// The weighted distance of the members from one customer.
    double cost(std::span<const int> members, int centre) const;
    /// Up to `count` of the members, evenly spread over their `shares`, which follow their order.
    static std::vector<int> sample(std::span<const int> members, std::span<const double> shares,
                                   std::size_t count);

    virtual double distance(int a, int b) const = 0;
    /// A member with a low `cost`. There must be one.
    virtual int median(std::span<const int> members) const = 0;
    /// For each of `customers()`, among two or more centres.
    virtual std::vector<NearestCentre> nearest(const std::vector<int>& centres) const = 0;

protected:
    explicit DemandSpace(std::vector<double> weights);

private:
    std::vector<double> weights_;
    std::vector<int> customers_;
};

/// By the instance's matrix if it has one, to which it then refers, and else by the positions.
std::unique_ptr<DemandSpace> demand_space(const Instance& instance,
                                          const std::vector<double>& weights);

}  // namespace depotwise::location
