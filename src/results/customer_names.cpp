#include "results/customer_names.hpp"

#include <fmt/format.h>

namespace depotwise::results {

std::string named_customers(const Instance& instance, const std::function<bool(int)>& chosen,
                            const std::function<double(int)>& amount) {
    constexpr int most_named = 10;
    std::string names;
    int count = 0;
    for (int customer = 0; customer < std::ssize(instance.customers); ++customer) {
        if (!chosen(customer) || ++count > most_named) continue;
        names += fmt::format("{}\"{}\"", count > 1 ? ", " : "", instance.customers[customer].id);
        if (amount) names += fmt::format(" ({:.10g})", amount(customer));
    }
    if (count > most_named) names += fmt::format(" and {} more", count - most_named);
    return count == 0 ? names : (count == 1 ? "customer " : "customers ") + names;
}

}  // namespace depotwise::results
