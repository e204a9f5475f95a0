#include "io/workbook/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <stdexcept>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;

ZipSource source_of(std::string_view bytes) {
    return {zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free};
}

/// The archive takes its own reference to the source. Null on failure.
zip_t* open_zip(const ZipSource& source, int flags) {
    zip_t* const archive = source ? zip_open_from_source(source.get(), flags, nullptr) : nullptr;
    if (archive != nullptr) zip_source_keep(source.get());
    return archive;
}

/// Letter case does not matter, and some Windows programs pack their paths with backslashes.
std::string part_key(std::string name) {
    std::ranges::replace(name, '\\', '/');
    return folded(name.erase(0, name.find_first_not_of('/')));
}

void require_packed(bool done) {
    if (!done) throw std::runtime_error("the workbook could not be packed");
}

}  // namespace

Archive::Archive(std::string bytes, std::string source)
    : bytes_(std::move(bytes)),
      source_(std::move(source)),
      zip_(open_zip(source_of(bytes_), ZIP_RDONLY), zip_discard) {
    if (!zip_) refuse("it is not a whole zip file");
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(zip_.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        if (const char* name = zip_get_name(zip_.get(), index, 0))
            parts_.emplace(part_key(name), index);
    }
}

bool Archive::has(const std::string& part) const {
    return parts_.contains(part_key(part));
}

void Archive::parse(const std::string& part, XmlHandler& handler) const {
    zip_stat_t stat;
    if (!has(part) || zip_stat_index(zip_.get(), parts_.at(part_key(part)), 0, &stat) != 0) {
        refuse("a part is missing");
    }
    if (stat.size > limits::unpacked_bytes) {
        throw InputError(
            fmt::format("{}: a part of it unpacks to more than {} MB, which is the limit; save "
                        "that sheet as CSV",
                        source_, limits::unpacked_bytes / 1'000'000));
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), stat.index, 0), zip_fclose);
    if (!file) refuse(zip_strerror(zip_.get()));
    zip_uint64_t unpacked = 0;
    const auto fill = [&](std::span<char> block) {
        const auto size = zip_fread(file.get(), block.data(), block.size());
        if (size < 0) refuse(zip_file_strerror(file.get()));
        unpacked += size;
        if (unpacked > stat.size) refuse("a part is larger than it declares");
        return static_cast<std::size_t>(size);
    };
    parse_xml(fill, handler, source_);
}

void Archive::refuse(std::string_view problem) const {
    throw InputError(
        fmt::format("{}: the workbook is damaged ({}); save it again from the spreadsheet program",
                    source_, problem));
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts) {
    constexpr time_t fixed_date = 1'000'000'000;
    constexpr int quick_compression = 3;
    const auto target = source_of({});
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive(open_zip(target, ZIP_TRUNCATE), zip_discard);
    require_packed(archive != nullptr);
    for (const auto& [name, content] : parts) {
        const auto source = source_of(content);
        const auto index = zip_file_add(archive.get(), name.c_str(), source.get(), 0);
        require_packed(index >= 0);
        zip_source_keep(source.get());
        zip_file_set_mtime(archive.get(), index, fixed_date, 0);
        zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, quick_compression);
    }
    require_packed(zip_close(archive.get()) == 0);
    [[maybe_unused]] const auto* const closed = archive.release();

    zip_stat_t stat;
    require_packed(zip_source_stat(target.get(), &stat) == 0 && zip_source_open(target.get()) == 0);
    std::string bytes(stat.size, '\0');
    require_packed(zip_source_read(target.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

}  // namespace depotwise::io
