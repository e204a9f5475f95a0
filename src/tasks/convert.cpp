#include "io/tables/write_tables.hpp"
#include "tasks/tasks.hpp"

namespace depotwise::tasks {

void Convert::declare(Parameters& parameters) {
    source.declare(parameters);
    parameters.group("Output (without these, JSON is printed)");
    parameters({"out", "FILE", "Writes a workbook if the name ends in .xlsx, else JSON."}, out);
    parameters({"csv_dir", "DIR", "Writes a CSV file for each table."}, csv_dir);
}

Instance Convert::run(const Host& host) {
    api::refuse_csv_name(out);
    api::require_safe_output("out", out, source.files());
    api::Paths files;
    for (const auto* table : {"customers", "depots", "settings", "distances", "history"})
        files.push_back(io::csv_file_in(csv_dir, table));
    api::require_safe_folder(csv_dir, files, source.files());
    // Tables hold the orders themselves, which are corrected whenever they are read.
    if (!csv_dir.empty() || io::names_workbook(out)) source.take_history_as_it_is();
    Input input = source.load(host, api::UnusedOptions::refuse);
    convert(input, out, csv_dir);
    return std::move(input.instance);
}

}  // namespace depotwise::tasks
