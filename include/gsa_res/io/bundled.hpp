// The systems that are built into the library.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "gsa_res/io/system_file.hpp"

namespace gsa_res {

struct BundledFile {
  std::string_view name;
  std::string_view content;
};

[[nodiscard]] std::vector<std::string> bundled_names();

// Here and below, `name` may end in ".json".
[[nodiscard]] bool is_bundled(std::string_view name);

// Throws InputError, with the nearest name, if there is no such system.
[[nodiscard]] SystemFile read_bundled(std::string_view name);

// The system file, then the CSV files that it reads. Throws like read_bundled.
[[nodiscard]] std::vector<BundledFile> bundled_files(std::string_view name);

}  // namespace gsa_res
