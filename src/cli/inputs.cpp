#include "cli/inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>

#include "cli/console.hpp"
#include "gsa_res/io/bundled.hpp"
#include "gsa_res/io/schedule_file.hpp"

namespace gsa_res::cli {
namespace {

LoadedSystem find_system(const std::string& name) {
  if (name == "-") {
    SystemFile file = read_system(stdin, "standard input");
    file.sources.emplace_back("/dev/stdin");  // the shell may have redirected it from a file
    return {std::move(file)};
  }
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::symlink_status(name, ignored);
  const bool bare = name.find('/') == std::string::npos;
  const bool no_file = !exists(status) || std::filesystem::is_directory(name, ignored);
  if (bare && no_file && is_bundled(name)) {
    return {read_bundled(name),
            fmt::format("{} is the bundled system: no such file is here.", name)};
  }
  if (bare && !exists(status)) {
    throw InputError("--system", fmt::format("\"{}\" is no file here, and none of the bundled "
                                             "systems ({})",
                                             name, fmt::join(bundled_names(), ", ")));
  }
  return {read_system(name)};
}

}  // namespace

LoadedSystem load_system(const std::string& name) {
  LoadedSystem loaded = find_system(name);
  warn(loaded.file.warnings);
  return loaded;
}

Schedule load_schedule(const System& system, const std::string& path) {
  ScheduleFile file = read_schedule(system, path);
  warn(file.warnings);
  return std::move(file.schedule);
}

}  // namespace gsa_res::cli
