#pragma once

#include <string>

#include "support/program.hpp"

namespace depotwise::test {

/// Runs the program on inputs that it once got wrong. In a command line, words are separated by
/// spaces, and TABLES stands for the flags that name customers.csv, depots.csv and a vehicle.
class Fault : public Program {
protected:
    /// Copies the files of tests/data/faults/`name` to where the program runs.
    void use(const std::string& name) const;
    /// Replaces the first `from` in one of those files.
    void edit(const std::string& file, const std::string& from, const std::string& to) const;

    Outcome command(const std::string& line) const;
    /// The nominal cost that `solve arguments` finds. It must succeed.
    double cost(const std::string& arguments);
    /// What `convert arguments` reads. It must succeed.
    Instance converted(const std::string& arguments);

    /// Of the latest `cost` or `converted`.
    Outcome last;
};

}  // namespace depotwise::test
