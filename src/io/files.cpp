#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <system_error>

namespace depotwise::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_file(const fs::path& path, std::string_view action, int error = errno) {
    std::string_view remedy;
    if (error == ENOENT)
        remedy = action == "read" ? "; check its name" : "; create its folder first";
    if (error == EISDIR) remedy = "; name a file";
    throw InputError(fmt::format("{}: cannot {} it: {}{}", path.string(), action,
                                 std::generic_category().message(error), remedy));
}

class OpenFile {
public:
    OpenFile(const fs::path& path, int mode)
        : number_(::open(path.c_str(), mode | O_CLOEXEC, 0666)) {}
    ~OpenFile() {
        if (is_open()) ::close(number_);
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    bool is_open() const { return number_ >= 0; }
    int number() const { return number_; }
    bool write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t count = ::write(number_, bytes.data(), bytes.size());
            if (count < 0 && errno != EINTR) return false;
            if (count > 0) bytes.remove_prefix(count);
        }
        return true;
    }

private:
    int number_;
};

/// Also where the last link points at a file that does not exist yet.
fs::path behind_links(fs::path path) {
    std::error_code error;
    for (int links = 0; links < 40 && fs::is_symlink(path, error); ++links) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

/// Names such as /dev/stdout count even where they lead to a file, which the shell has opened.
bool is_device_or_pipe(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || path.native().starts_with("/dev/std") ||
           path.native().starts_with("/dev/fd/");
}

void require_replaceable(const fs::path& path) {
    std::error_code ignored;
    if (!path.has_filename() || fs::is_directory(path, ignored)) refuse_file(path, "write", EISDIR);
    if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse_file(path, "write");
}

/// A new file beside the target, which is removed unless it takes the target's place.
class Draft {
public:
    explicit Draft(const fs::path& path)
        : target_(behind_links(path)),
          path_(target_.parent_path() / unique_name()),
          file_(path_, O_WRONLY | O_CREAT | O_EXCL) {
        if (!file_.is_open()) refuse_file(path, "write");
    }
    ~Draft() { ::unlink(path_.c_str()); }

    bool publish(std::string_view bytes) const {
        struct stat earlier {};
        if (::stat(target_.c_str(), &earlier) == 0)
            ::fchmod(file_.number(), earlier.st_mode & 0777);
        return file_.write(bytes) && ::fsync(file_.number()) == 0 &&
               ::rename(path_.c_str(), target_.c_str()) == 0;
    }

private:
    static std::string unique_name() {
        static std::atomic<int> drafts = 0;
        const auto tick = fs::file_time_type::clock::now().time_since_epoch().count();
        return fmt::format(".depotwise-{}-{}-{:x}", ::getpid(), drafts++, tick & 0xFFFFFF);
    }

    fs::path target_;
    fs::path path_;
    OpenFile file_;
};

}  // namespace

std::string read_file(const fs::path& path, std::size_t most_bytes) {
    const OpenFile file(path, O_RDONLY);
    if (!file.is_open()) refuse_file(path, "read");
    const auto require_room = [&](std::size_t size) {
        if (size <= most_bytes) return;
        throw InputError(fmt::format("{}: it is larger than {} MB, the most that is read",
                                     path.string(), most_bytes / 1'000'000));
    };
    std::string bytes;
    std::error_code unknown;
    if (const auto size = fs::file_size(path, unknown); !unknown) {
        require_room(size);
        bytes.reserve(size);
    }
    std::array<char, 1 << 16> block{};
    while (const ssize_t count = ::read(file.number(), block.data(), block.size())) {
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) refuse_file(path, "read");
        require_room(bytes.size() + count);
        bytes.append(block.data(), count);
    }
    return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
    require_replaceable(path);
    if (is_device_or_pipe(path)) {
        const OpenFile file(path, O_WRONLY | O_APPEND);
        if (!file.is_open() || !file.write(bytes)) refuse_file(path, "write");
        return;
    }
    const Draft draft(path);
    if (!draft.publish(bytes)) refuse_file(path, "write");
}

void require_writable(const fs::path& path) {
    require_replaceable(path);
    if (!is_device_or_pipe(path)) const Draft trial(path);
}

bool same_file(const fs::path& a, const fs::path& b) {
    if (is_device_or_pipe(a)) return false;
    std::error_code error;
    if (fs::equivalent(a, b, error)) return true;
    const auto full = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::absolute(behind_links(path), error), error);
    };
    return !full(a).empty() && full(a) == full(b);
}

}  // namespace depotwise::io
