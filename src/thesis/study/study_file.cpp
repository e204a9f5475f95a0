#include "thesis/study/study_file.hpp"

#include "io/files.hpp"
#include "io/json/json_fields.hpp"
#include "io/json/json_writer.hpp"
#include "io/json/result_fields.hpp"
#include "io/text.hpp"

namespace depotwise::study {
namespace {

constexpr int study_version = 1;

// Each lists a record's plain fields once, for reading and for writing.

void study_fields(io::Is<Settings> auto& settings, const auto& field) {
    field("seed", settings.seed);
    field("instances", settings.instances);
    field("scenarios", settings.scenarios);
    field("slack_measure", settings.slack);
    field("method", settings.method);
    field("inequalities", settings.inequalities);
}

void study_fields(io::Is<Outcome> auto& outcome, const auto& field) {
    field("cost", outcome.cost);
    field("slack", outcome.slack);
    field("fleet_capacity", outcome.fleet_capacity);
    field("depot_capacity", outcome.depot_capacity);
    field("failed_pct", outcome.failed_pct);
    field("unserved_pct", outcome.unserved_pct);
    field("unserved_of_served_pct", outcome.unserved_of_served_pct);
    field("proven", outcome.proven);
    field("undecided_pct", outcome.undecided_pct);
}

void study_fields(io::Is<MipRun> auto& run, const auto& field) {
    field("seconds", run.seconds);
    field("found", run.found);
    field("objective", run.objective);
    field("gap_pct", run.gap_pct);
}

void study_fields(io::Is<Trial> auto& trial, const auto& field) {
    field("planned_cost", trial.planned_cost);
    field("expected_cost", trial.expected_cost);
    field("seconds", trial.seconds);
    field("proven", trial.proven);
    field("independent_broken_pct", trial.broken_pct[0]);
    field("correlated_broken_pct", trial.broken_pct[1]);
    field("independent_failed_pct", trial.failed_pct[0]);
    field("correlated_failed_pct", trial.failed_pct[1]);
    field("independent_undecided_pct", trial.undecided_pct[0]);
    field("correlated_undecided_pct", trial.undecided_pct[1]);
}

void study_fields(io::Is<Record> auto& record, const auto& field) {
    field("table", record.piece.table);
    field("index", record.piece.index);
    field("redrawn", record.redrawn);
    field("demand", record.demand);
    field("first_stage_seconds", record.first_stage_seconds);
    field("second_stage_seconds", record.second_stage_seconds);
}

void write_study_fields(io::JsonWriter& json, const auto& record) {
    study_fields(record, [&](const char* name, const auto& value) { json.field(name, value); });
}

void write_study_list(io::JsonWriter& json, const char* name, const auto& records) {
    json.key(name).begin_list();
    for (const auto& record : records) {
        json.begin_object();
        write_study_fields(json, record);
        json.end();
    }
    json.end();
}

void write_study_row(io::JsonWriter& json, const Row& row) {
    json.begin_object();
    for (const auto& [column, cell] : row.cells) {
        json.key(column);
        std::visit(
            [&]<typename Value>(const Value& value) {
                if constexpr (std::is_same_v<Value, std::monostate>) {
                    json.null();
                } else {
                    json.value(value);
                }
            },
            cell);
    }
    json.end();
}

template <typename Record>
Record read_study_fields(const io::JsonFields& fields) {
    Record record;
    study_fields(record, [&](const char* name, auto& value) {
        // Files of release 0.1 lack it.
        if (std::string_view(name) == "undecided_pct") return fields.read(name, value);
        fields.read_required(name, value);
    });
    return record;
}

template <typename Record>
std::vector<Record> read_study_list(const io::JsonFields& fields, const char* name) {
    std::vector<Record> records;
    for (const auto& item : fields.list(name)) {
        records.push_back(read_study_fields<Record>({item, std::string("an entry of ") + name}));
    }
    return records;
}

Progress study_from(const io::Json& document) {
    const io::JsonFields fields(document, "");
    if (fields.find("records") == nullptr) {
        throw InputError("it holds no study's records; name a file that `out` wrote");
    }
    fields.require_version(study_version);
    auto settings = read_study_fields<Settings>(fields);
    fields.read("iterations", settings.iterations);
    fields.read("solve_limit", settings.solve_limit);
    for (const auto& table : fields.list("tables")) {
        fields.convert(table, "tables", settings.tables.emplace_back());
    }
    validate(settings);

    Progress progress(settings);
    for (const auto& item : fields.list("records")) {
        const io::JsonFields own(item, "a record");
        auto record = read_study_fields<Record>(own);
        record.outcomes = read_study_list<Outcome>(own, "outcomes");
        record.mip_runs = read_study_list<MipRun>(own, "mip_runs");
        record.trials = read_study_list<Trial>(own, "trials");
        progress.add(std::move(record));
    }
    return progress;
}

}  // namespace

std::string study_json(const Progress& progress, bool with_records) {
    constexpr auto line_each = io::JsonWriter::Layout::line_each;
    const Settings& settings = progress.settings();
    io::JsonWriter json;
    json.begin_object(line_each);
    json.field("version", study_version);
    json.key("tables").begin_list();
    for (const int table : settings.tables) json.value(table);
    json.end();
    write_study_fields(json, settings);
    json.field("iterations", settings.iterations);
    json.field("solve_limit", settings.solve_limit);
    json.field("complete", progress.complete());
    json.key("rows").begin_list(line_each);
    for (const auto& row : rows(progress)) write_study_row(json, row);
    json.end();
    if (with_records) {
        json.key("records").begin_list(line_each);
        for (const auto& record : progress.records()) {
            json.begin_object();
            write_study_fields(json, record);
            write_study_list(json, "outcomes", record.outcomes);
            write_study_list(json, "mip_runs", record.mip_runs);
            if (!record.trials.empty()) write_study_list(json, "trials", record.trials);
            json.end();
        }
        json.end();
    }
    json.end();
    return json.finish();
}

Progress study_from_json(std::string_view text) {
    return study_from(io::parse_json(text));
}

Progress read_study(const std::filesystem::path& path) {
    std::string bytes = io::read_file(path);
    return io::naming_file(path, [&] { return study_from_json(io::text_of(std::move(bytes))); });
}

}  // namespace depotwise::study
