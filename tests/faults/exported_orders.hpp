#pragma once

#include "faults/fault.hpp"

namespace depotwise::test {

class ExportedOrders : public Fault {
protected:
    void SetUp() override { use("blank-customer"); }

    /// Ann's mean order by this history.
    double mean_order(const std::string& history, const std::string& flags = "") {
        folder.write("orders.csv", history);
        return converted(". --history orders.csv " + flags).customers.at(0).demand;
    }
    Outcome reading(const std::string& history, const std::string& flags = "") const {
        folder.write("orders.csv", history);
        return command("convert . --history orders.csv " + flags);
    }

    const std::string statuses =
        "Date,Customer,Qty,Order Status,Price\n"
        "13/03/2025,Ann,1,Shipped,9.5\n13/03/2025,Ann,2,CANCELLED,10\n"
        "13/03/2025,Ann,4,Void,11\n02/04/2025,Ann,8,,\n";
};

}  // namespace depotwise::test
