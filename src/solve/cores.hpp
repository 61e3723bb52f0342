// How many threads this process can keep busy.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace gsa_res {

// The least CPU quota of the process's control group (v1 or v2) and its parents, in cores, rounded
// up. Nothing if there is none. /proc and the mounts that it names are looked for under `root`.
[[nodiscard]] std::optional<std::size_t> cpu_quota(const std::filesystem::path& root);

// The cores that the process may run on, or its CPU quota if that is less. At least 1.
[[nodiscard]] std::size_t usable_cores(const std::filesystem::path& root = "/");

}  // namespace gsa_res
