#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "gsa_res/io/bundled.hpp"
#include "gsa_res/io/files.hpp"
#include "io/write/unicode.hpp"

namespace gsa_res::cli {
namespace {

void list_examples() {
  for (const std::string& name : bundled_names()) {
    const System system = read_bundled(name).system;
    print(fmt::format("{:<13} {:>2} x {:<3} {}\n", name, system.size(), system.periods(),
                      system.spec().description));
  }
  print("\nThe sizes are reservoirs x periods. To edit one: gsa-res example NAME DIR\n");
}

void copy_example(const std::string& name, const std::filesystem::path& folder) {
  std::vector<OutputFile> files;
  for (const BundledFile& file : bundled_files(name)) {
    std::error_code ignored;
    if (exists(std::filesystem::symlink_status(folder / file.name, ignored))) {
      throw InputError((folder / file.name).string(),
                       "exists already and was left as it is; remove it or name another folder");
    }
    files.push_back({std::string(file.name), std::string(file.content)});
  }
  write_files(folder, files);
  for (const OutputFile& file : files)
    print(fmt::format("wrote {}\n", output::harmless((folder / file.name).string())));
}

}  // namespace

int example_command(const Arguments& arguments) {
  if (arguments.example_name) {
    copy_example(*arguments.example_name, arguments.example_folder.value_or("."));
  } else {
    list_examples();
  }
  return kSuccess;
}

}  // namespace gsa_res::cli
