// Times the table readers on large files, and their refusal of files past each limit.
// Usage: bench_read_tables [WORD], which runs the cases whose name holds the word.
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>
#include <random>

#include "depotwise/depotwise.hpp"
#include "io/cells/csv.hpp"
#include "io/cells/dates.hpp"
#include "io/cells/limits.hpp"
#include "io/read.hpp"
#include "io/workbook/workbook.hpp"

using namespace depotwise;
namespace fs = std::filesystem;
namespace limits = io::limits;

namespace {

/// Files are written in the current folder; `prepare` adds to or replaces a tiny instance.
struct Case {
    std::string name;
    double target_seconds;
    /// A part of the refusal, or empty if the files must be read.
    std::string refusal;
    std::function<void()> prepare;
};

double uniform(double low, double high) {
    static std::mt19937_64 random(1);
    return std::uniform_real_distribution(low, high)(random);
}

std::string repeated(std::string_view piece, std::size_t times) {
    std::string text;
    text.reserve(piece.size() * times);
    while (times-- > 0) text += piece;
    return text;
}

void save(const char* name, const std::string& bytes) {
    std::ofstream(name, std::ios::binary) << bytes;
}

std::string customers_csv(std::size_t count) {
    std::string csv = "id,name,lat,lon,demand,deviation\n";
    for (std::size_t customer = 1; customer <= count; ++customer) {
        csv += fmt::format("C{0},Shop {0},{1:.6f},{2:.6f},{3:.1f},2\n", customer, uniform(50, 53),
                           uniform(3, 7), uniform(1, 9));
    }
    return csv;
}

void save_distances(bool square, char separator, char decimal) {
    constexpr int places = 3000;
    const auto id = [](int place) { return place == 0 ? "D" : fmt::format("C{}", place); };
    const auto length = [&] {
        return fmt::format("{}{}{:02}", int(uniform(40, 250)), decimal, int(uniform(0, 100)));
    };
    std::string csv = square ? "" : "from,to,distance";
    for (int to = 0; square && to < places; ++to) csv += separator + id(to);
    for (int from = 0; from < places; ++from) {
        if (square) csv += '\n' + id(from);
        for (int to = 0; to < places; ++to) {
            csv += square ? separator + length()
                          : fmt::format("\n{},{},{}", id(from), id(to), length());
        }
    }
    save("customers.csv", customers_csv(places - 1));
    save("distances.csv", csv);
}

void save_history(int rows, int days, int customers) {
    std::string csv = "date,customer,quantity\n";
    for (int row = 0; row < rows; ++row) {
        csv += fmt::format("{} {:02}:{:02},C{},{:.1f}\n",
                           io::date_of_serial(45'000 + row % days).value_or(""), row % 24, row % 59,
                           1 + int(uniform(0, customers)), uniform(1, 9));
    }
    save("customers.csv", customers_csv(customers));
    save("history.csv", csv);
}

void save_workbook(const std::string& bytes) {
    fs::remove("customers.csv");
    save("customers.xlsx", bytes);
}

void save_parts(const std::string& sheet, const std::string& texts = "<sst/>",
                std::size_t sheets = 1) {
    save_workbook(io::zipped(
        {{"xl/workbook.xml",
          "<w>" + repeated(R"(<sheet name="customers" id="r"/>)", sheets) + "</w>"},
         {"xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="r" Target="s.xml"/></r>)"},
         {"xl/sharedStrings.xml", texts},
         {"xl/s.xml", sheet}}));
}

std::vector<Case> speed_cases() {
    return {
        {"100,000 customers, CSV", 1, "", [] { save("customers.csv", customers_csv(100'000)); }},
        {"100,000 customers, workbook", 1, "",
         [] { save_workbook(io::to_xlsx({io::parse_csv(customers_csv(100'000), "customers")})); }},
        {"3,000 x 3,000, square", 3, "", [] { save_distances(true, ',', '.'); }},
        {"3,000 x 3,000, square, decimal commas", 3, "", [] { save_distances(true, ';', ','); }},
        {"3,000 x 3,000, from,to,distance", 3, "", [] { save_distances(false, ',', '.'); }},
        {"history of a million rows", 2, "", [] { save_history(1'000'000, 365, 3000); }}};
}

std::vector<Case> limit_cases() {
    const auto csv = [](const std::string& text) { save("customers.csv", text); };
    return {
        {"limit: file size", 2, "larger than",
         [] { fs::resize_file("customers.csv", limits::text_bytes + 1); }},
        {"limit: UTF-16 size", 2, "the limit for",
         [=] { csv("\xFF\xFE" + repeated("a", limits::encoded_bytes)); }},
        {"limit: rows", 2, "rows",
         [=] { csv(repeated("C1234,C2345,123.45\n", limits::rows + 1)); }},
        {"limit: columns", 2, "columns", [=] { csv(repeated("1,", limits::columns)); }},
        {"limit: cells", 2, "cells",
         [=] { csv(repeated(repeated("123.4,", 999) + "1\n", limits::cells / 1000 + 1)); }},
        {"limit: places", 2, "places", [=] { csv(customers_csv(limits::places + 1)); }},
        {"limit: places with distances", 2, "places",
         [=] {
             csv(customers_csv(limits::matrix_places));
             save("distances.csv", ",D\nC1,1\n");
         }},
        {"limit: days times customers", 2, "fewer days", [] { save_history(1001, 1001, 50'000); }},
        {"limit: workbook size", 2, "for a workbook",
         [] {
             save_parts("<s/>");
             fs::resize_file("customers.xlsx", limits::workbook_bytes + 1);
         }},
        {"limit: unpacked size", 2, "unpacks",
         [] { save_parts(repeated(" ", limits::unpacked_bytes + 1)); }},
        {"limit: nesting", 2, "nested", [] { save_parts(repeated("<a>", 1'000'000)); }},
        {"limit: element size", 2, "too long",
         [] { save_parts("<a b=\"" + repeated("a", 50'000'000) + "\"/>"); }},
        {"limit: sheets", 2, "sheets", [] { save_parts("<s/>", "<sst/>", limits::sheets + 1); }},
        {"limit: rows of a sheet", 2, "rows",
         [] {
             save_parts("<s>" + repeated("<row><c><v>1</v></c></row>", limits::sheet_rows + 1) +
                        "</s>");
         }},
        {"limit: texts", 2, "texts", [] {
             save_parts("<s/>", "<sst>" + repeated("<si><t>a</t></si>", limits::shared_texts + 1) +
                                    "</sst>");
         }}};
}

bool reads_as_expected(const Case& trial) {
    io::Reading reading({.history = fs::exists("history.csv") ? "history.csv" : "",
                         .settings = {.vehicle_capacity = 30}});
    try {
        io::read_input(".", reading);
    } catch (const InputError& error) {
        if (!trial.refusal.empty() &&
            std::string_view(error.what()).find(trial.refusal) != std::string::npos)
            return true;
        fmt::print(stderr, "{}\n", error.what());
        return false;
    }
    return trial.refusal.empty();
}

/// In a process of its own, so that its peak memory is its own.
bool run_apart(const std::function<bool()>& work, rusage& usage) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) _exit(work() ? 0 : 1);
    int status = 1;
    return child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
}

bool measure(const Case& trial) {
    for (const auto& file : fs::directory_iterator(".")) fs::remove(file);
    save("customers.csv", customers_csv(1));
    save("depots.csv", "id,lat,lon\nD,52,5\n");
    rusage usage{};
    if (!run_apart([&] { return trial.prepare(), true; }, usage)) return false;
    const auto start = std::chrono::steady_clock::now();
    const bool right = run_apart([&] { return reads_as_expected(trial); }, usage);
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
    const auto seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
    fmt::print("{:<40}{:>8.2f}{:>8.2f}{:>10}{:>8}{}\n", trial.name, wall.count(),
               seconds(usage.ru_utime) + seconds(usage.ru_stime), trial.target_seconds,
               usage.ru_maxrss / 1024, right ? "" : "  WRONG");
    return right;
}

}  // namespace

int main(int argc, char** argv) {
    const auto folder = fs::temp_directory_path() / fmt::format("depotwise-tables-{}", getpid());
    if (!fs::create_directory(folder)) return 1;
    fs::current_path(folder);
    fmt::print("{:<40}{:>8}{:>8}{:>10}{:>8}\n", "case", "wall s", "CPU s", "target s", "MB");
    bool right = true;
    for (const auto& cases : {speed_cases(), limit_cases()}) {
        for (const auto& trial : cases) {
            if (argc < 2 || trial.name.find(argv[1]) != std::string::npos) right &= measure(trial);
        }
    }
    fs::remove_all(folder);
    return right ? 0 : 1;
}
