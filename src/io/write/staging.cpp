#include "io/write/staging.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

namespace gsa_res {
namespace output {
namespace {

namespace fs = std::filesystem;

// An empty file of this prefix and a name stands for the removal of that name.
constexpr std::string_view kRemoval = ".remove-";

void require(std::error_code error, const fs::path& path) {
  if (error) throw std::system_error(error, "cannot write " + path.string());
}

void require(bool succeeded, const fs::path& path) {
  if (!succeeded) require({errno, std::generic_category()}, path);
}

// An open file or folder. Errors name `shown`, the path that the user knows.
class Descriptor {
 public:
  Descriptor(const fs::path& path, int flags, fs::path shown)
      : shown_(std::move(shown)), number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    require(number_ >= 0, shown_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { ::close(number_); }

  void write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(number_, bytes.data(), bytes.size());
      require(written >= 0 || errno == EINTR, shown_);
      if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
  }

  // Some file systems cannot sync, which is no reason to refuse them.
  void sync() const {
    require(::fsync(number_) == 0 || errno == EINVAL || errno == ENOTSUP, shown_);
  }

  // Waits for other writers, where the file system can lock. Closing unlocks.
  void lock() const {
    while (::flock(number_, LOCK_EX) != 0 && errno == EINTR) {
    }
  }

 private:
  fs::path shown_;
  int number_;
};

void stage(const fs::path& folder, const OutputFile& file) {
  const fs::path target = folder / file.name;
  if (fs::path(file.name).has_parent_path()) {
    require(std::make_error_code(std::errc::invalid_argument), target);
  }
  std::error_code ignored;
  if (fs::is_directory(fs::symlink_status(target, ignored))) {
    require(std::make_error_code(std::errc::is_a_directory), target);
  }
  const Descriptor staged(folder / kStaging / file.name, O_WRONLY | O_CREAT | O_EXCL, target);
  staged.write(file.content);
  staged.sync();
}

void move_into_place(const fs::path& folder) {
  const fs::path ready = folder / kReady;
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(ready, error))) return;
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(ready)) names.push_back(entry.path().filename());
  // Scripts wait for the JSON file, so it goes last.
  std::ranges::partition(names, [](const std::string& name) { return !name.ends_with(".json"); });
  for (const std::string& name : names) {
    if (name.starts_with(kRemoval)) {
      const fs::path obsolete = folder / name.substr(kRemoval.size());
      require(::unlink(obsolete.c_str()) == 0 || errno == ENOENT, obsolete);
    } else {
      fs::rename(ready / name, folder / name, error);
      require(error, folder / name);
    }
  }
  fs::remove_all(ready, error);
  require(error, ready);
}

void tidy(const fs::path& folder) {
  move_into_place(folder);
  std::error_code error;
  fs::remove_all(folder / kStaging, error);
  require(error, folder);
}

}  // namespace

void replace_files(const fs::path& folder, const std::vector<OutputFile>& files,
                   const std::vector<std::string>& obsolete) {
  std::error_code error;
  fs::create_directories(folder, error);
  require(error, folder);
  const Descriptor directory(folder, O_RDONLY | O_DIRECTORY, folder);
  directory.lock();
  tidy(folder);
  try {
    fs::create_directory(folder / kStaging, error);
    require(error, folder);
    for (const OutputFile& file : files) stage(folder, file);
    for (const std::string& name : obsolete) stage(folder, {std::string(kRemoval) + name, ""});
    Descriptor(folder / kStaging, O_RDONLY | O_DIRECTORY, folder).sync();
    fs::rename(folder / kStaging, folder / kReady, error);
    require(error, folder);
  } catch (...) {
    fs::remove_all(folder / kStaging, error);
    throw;
  }
  move_into_place(folder);
  directory.sync();
}

void recover_folder(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::exists(folder / kReady, ignored) && !fs::exists(folder / kStaging, ignored)) return;
  const Descriptor directory(folder, O_RDONLY | O_DIRECTORY, folder);
  directory.lock();
  tidy(folder);
}

}  // namespace output

void write_files(const std::filesystem::path& folder, const std::vector<OutputFile>& files) {
  output::replace_files(folder, files, {});
}

}  // namespace gsa_res
