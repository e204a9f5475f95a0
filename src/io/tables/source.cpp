#include "io/tables/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/cells/csv.hpp"
#include "io/cells/encoding.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/columns/header.hpp"
#include "io/files.hpp"

namespace depotwise::io {
namespace {

std::vector<std::string> table_files_in(const std::filesystem::path& folder) {
    std::error_code error;
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
        auto name = entry.path().filename().string();
        // Editors leave lock files such as ~$customers.xlsx beside an open file.
        if (name.starts_with('.') || name.starts_with('~')) continue;
        if (rank_among(key_of(entry.path().extension().string()),
                       "csv tsv txt xlsx xlsm xls ods")) {
            names.push_back(std::move(name));
        }
    }
    if (error) {
        throw InputError(fmt::format("{}: cannot read it: {}", folder.string(), error.message()));
    }
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace

bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0");
}

std::vector<std::filesystem::path> input_tables_in(const std::filesystem::path& folder) {
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) return {};
    std::vector<std::filesystem::path> files;
    for (const auto& name : table_files_in(folder)) {
        const auto key = key_of(name.substr(0, name.rfind('.')));
        for (const auto* kind : {&customers_kind, &depots_kind, &distances_kind, &settings_kind,
                                 &history_kind, &vehicles_kind, &times_kind}) {
            if (key == kind->name || rank_among(key, kind->synonyms))
                files.push_back(folder / name);
        }
    }
    return files;
}

Table table_at(const std::filesystem::path& path, const TableKind& kind, Reading& reading) {
    if (auto table = reading.take_table(kind.name)) return std::move(*table);
    return TableSource(path, reading).best_for(kind);
}

TableSource::TableSource(std::filesystem::path path, Reading& reading)
    : path_(std::move(path)), reading_(reading) {
    if (std::error_code ignored; std::filesystem::is_directory(path_, ignored)) {
        names_ = table_files_in(path_);
        was_read_.resize(names_.size());
    } else {
        open(read_file(path_, limits::text_bytes));
    }
}

TableSource::TableSource(std::filesystem::path path, std::string bytes, Reading& reading)
    : path_(std::move(path)), reading_(reading) {
    open(std::move(bytes));
}

void TableSource::open(std::string bytes) {
    if (!is_workbook(bytes)) {
        csv_ = std::move(bytes);
        return;
    }
    if (!bytes.starts_with("PK")) {
        reading_.fail(
            path_.string() +
            ": this is an .xls file or has a password; save it as a plain .xlsx or as CSV");
    }
    if (bytes.size() > limits::workbook_bytes) {
        reading_.fail(fmt::format("{}: the limit for a workbook is {} MB; save its sheets as CSV",
                                  path_.string(), limits::workbook_bytes / 1'000'000));
    }
    workbook_ = std::make_unique<Workbook>(std::move(bytes), path_.string());
    for (const auto& sheet : workbook_->sheets()) names_.push_back(sheet.name);
    was_read_.resize(names_.size());
}

bool TableSource::is_hidden(std::size_t index) const {
    return workbook_ && workbook_->sheets()[index].hidden;
}

std::vector<std::size_t> TableSource::candidates(const TableKind& kind,
                                                 const std::optional<std::string>& chosen) const {
    // A sheet that can be seen comes first, and then the kind's own name.
    std::map<std::pair<bool, bool>, std::vector<std::size_t>> by_rank;
    for (std::size_t index = 0; index < names_.size(); ++index) {
        const auto& name = names_[index];
        const auto key = key_of(workbook_ ? name : name.substr(0, name.rfind('.')));
        const bool own = chosen ? folded(name) == folded(*chosen) : key == kind.name;
        if (own || (!chosen && rank_among(key, kind.synonyms)))
            by_rank[{is_hidden(index), !own}].push_back(index);
    }
    return by_rank.empty() ? std::vector<std::size_t>() : by_rank.begin()->second;
}

bool TableSource::has_sheet_for(const TableKind& kind) const {
    if (!workbook_) return false;
    if (reading_.chosen_sheet(kind.name)) return true;
    const auto found = candidates(kind, std::nullopt);
    return found.size() == 1 && !is_hidden(found[0]) && key_of(names_[found[0]]) == kind.name;
}

std::optional<Table> TableSource::named(const TableKind& kind) {
    const auto chosen = workbook_ ? reading_.chosen_sheet(kind.name) : std::nullopt;
    const auto found = candidates(kind, chosen);
    if (found.empty() && chosen) {
        reading_.fail(fmt::format("{}: `sheet` names {}, but the sheets are {}", path_.string(),
                                  shown(*chosen), contents()));
    }
    if (found.empty()) return std::nullopt;
    if (found.size() > 1) {
        reading_.fail(fmt::format("{}: both {} and {} could hold the {}; rename one",
                                  path_.string(), shown(names_[found[0]]), shown(names_[found[1]]),
                                  kind.name));
    }
    was_read_[found[0]] = true;
    if (workbook_) return read_sheet(found[0], kind, chosen.has_value());
    const auto file = path_ / names_[found[0]];
    return TableSource(file, read_file(file, limits::text_bytes), reading_).best_for(kind);
}

Table TableSource::best_for(const TableKind& kind) {
    if (csv_) return read_csv();
    if (auto table = named(kind)) return std::move(*table);
    if (workbook_) return best_sheet(kind);
    reading_.fail(
        fmt::format("{0}: the folder has no {1}.csv or {1}.xlsx; add it, or give `{1}` FILE",
                    path_.string(), kind.name));
}

Table TableSource::read_sheet(std::size_t index, const TableKind& kind, bool chosen) {
    SheetLayout layout;
    auto table = workbook_->read(workbook_->sheets()[index], layout);
    if (is_hidden(index) && !chosen) {
        reading_.warn(
            fmt::format("{}: the sheet is hidden, but is read as the {}; unhide it if it still "
                        "holds, or else delete or rename it",
                        table.source(), kind.name));
    }
    tell_layout(layout, table, reading_);
    return table;
}

Table TableSource::read_csv() {
    const auto source = path_.string();
    const auto text =
        decode_text(std::exchange(csv_, {}).value_or(""), reading_.options().encoding, source);
    if (text.assumed_windows_1252) {
        reading_.note(source + ": read as Windows-1252; if names look wrong, give `encoding`");
    }
    return parse_csv(text.utf8, source);
}

Table TableSource::best_sheet(const TableKind& kind) {
    // Each candidate is unpacked in full, so a large workbook must say which.
    constexpr std::size_t most_candidates = 20;
    std::optional<Table> best;
    SheetLayout best_layout;
    int most_fields = -1;
    int rivals = 0;
    for (const auto& sheet : workbook_->sheets()) {
        if (sheet.hidden || names_.size() > most_candidates) continue;
        SheetLayout layout;
        auto table = workbook_->read(sheet, layout);
        if (table.rows() == 0) continue;
        // A square table of distances has no header to know it by.
        const bool square = (&kind == &distances_kind || &kind == &times_kind) &&
                            table.rows() > 2 && table.width(2) > 2;
        const int fields = find_header(table, kind, reading_).fields_found + (square ? 1 : 0);
        rivals += fields == most_fields ? 1 : 0;
        if (fields <= most_fields) continue;
        best = std::move(table);
        best_layout = std::move(layout);
        most_fields = fields;
        rivals = 0;
    }
    if (best && rivals == 0) {
        tell_layout(best_layout, *best, reading_);
        return std::move(*best);
    }
    reading_.fail(fmt::format(
        "{0}: cannot tell which sheet holds the {1} among {2}; name it with `sheet` {1}=NAME",
        path_.string(), kind.name, contents()));
}

std::string TableSource::label(std::size_t index) const {
    return shown(names_[index]) + (is_hidden(index) ? " (hidden)" : "");
}

std::string TableSource::contents() const {
    std::vector<std::string> names(names_.size());
    for (std::size_t index = 0; index < names.size(); ++index) names[index] = label(index);
    return names.empty() ? "none" : first_few(names, 20);
}

void TableSource::warn_if_misnamed(const TableKind& kind, std::string_view stems) {
    if (reading_.chosen_sheet(kind.name) || !candidates(kind, std::nullopt).empty()) return;
    for (std::size_t index = 0; index < names_.size(); ++index) {
        if (was_read_[index] || is_hidden(index) || !has_stem(key_of(names_[index]), stems))
            continue;
        reading_.warn(fmt::format("{0}: {1} is not read; if it holds the {2}, name it {2}",
                                  path_.string(), label(index), kind.name));
    }
}

void TableSource::note_unread() {
    std::vector<std::string> unread;
    for (std::size_t index = 0; index < names_.size(); ++index) {
        if (!was_read_[index]) unread.push_back(label(index));
    }
    if (unread.empty()) return;
    if (reading_.options().distances.empty())
        warn_if_misnamed(distances_kind, "distan entfernung afstand");
    if (reading_.options().vehicles.empty())
        warn_if_misnamed(vehicles_kind, "vehicle fleet trucks fahrzeug fuhrpark vehicul voertuig");
    if (reading_.options().times.empty())
        warn_if_misnamed(times_kind, "traveltime drivetime drivingtime fahrzeit reistijd rijtijd");
    warn_if_misnamed(settings_kind, "setting parameter parametr einstellung instelling");
    reading_.note(
        fmt::format("{}: not part of the instance: {}", path_.string(), first_few(unread)));
}

}  // namespace depotwise::io
