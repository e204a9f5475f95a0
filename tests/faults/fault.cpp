#include "faults/fault.hpp"

#include <iterator>
#include <sstream>

#include "io/files.hpp"
#include "io/formats.hpp"

namespace depotwise::test {

void Fault::use(const std::string& name) const {
    using std::filesystem::copy_options;
    std::filesystem::copy(data_path("faults/" + name), folder.path(),
                          copy_options::recursive | copy_options::overwrite_existing);
}

void Fault::edit(const std::string& file, const std::string& from, const std::string& to) const {
    folder.write(file, edited(io::read_file(path(file)), from, to));
}

Outcome Fault::command(const std::string& line) const {
    const std::string tables =
        "--customers customers.csv --depots depots.csv --vehicle-capacity 60 --vehicle-cost 150";
    std::istringstream words(contains(line, "TABLES") ? edited(line, "TABLES", tables) : line);
    return run({std::istream_iterator<std::string>(words), {}});
}

double Fault::cost(const std::string& arguments) {
    last = command("solve " + arguments + " --rho 0 --scenarios 0 --json");
    EXPECT_TRUE(last.ends(0));
    if (last.exit != 0) return -1;
    return io::result_from_json(io::parse_json(last.out)).nominal_cost.value_or(-1);
}

Instance Fault::converted(const std::string& arguments) {
    last = command("convert " + arguments);
    EXPECT_TRUE(last.ends(0));
    return last.exit == 0 ? io::instance_from_json(io::parse_json(last.out)) : Instance{};
}

}  // namespace depotwise::test
