#include "fixture.hpp"

namespace depotwise::test {

testing::AssertionResult mentions(const std::string& text,
                                  std::initializer_list<std::string> parts) {
    for (const auto& part : parts) {
        if (text.find(part) == std::string::npos)
            return testing::AssertionFailure() << "no `" << part << "` in:\n" << text;
    }
    return testing::AssertionSuccess();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    EXPECT_NE(text.find(from), std::string::npos) << from;
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

io::Input Tables::input() {
    options.customers = folder.write("customers.csv", customers);
    options.depots = folder.write("depots.csv", depots);
    if (!distances.empty()) options.distances = folder.write("distances.csv", distances);
    if (!history.empty()) options.history = folder.write("history.csv", history);
    return input_at({});
}

io::Input Tables::input_at(const std::filesystem::path& path) {
    io::Reading reading(options);
    auto read = io::read_input(path, reading);
    reading.finish();
    notes.clear();
    warnings.clear();
    for (const auto& note : reading.take_notes()) notes += note + '\n';
    for (const auto& warning : reading.take_warnings()) warnings += warning + '\n';
    return read;
}

}  // namespace depotwise::test
