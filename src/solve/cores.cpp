// The file formats are those of the manual pages cgroups(7) and proc(5).
#include "solve/cores.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace gsa_res {
namespace {

enum class Cgroups { kVersion1, kVersion2 };

bool lists_cpu(const std::string& controllers) {
  return (',' + controllers + ',').find(",cpu,") != std::string::npos;
}

// The process's group, from lines of the form "ID:CONTROLLERS:PATH". Empty if it is in none.
std::filesystem::path own_group(const std::filesystem::path& root, Cgroups version) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(file, id, ':') &&
                                          std::getline(file, controllers, ':') &&
                                          std::getline(file, path);) {
    if (version == Cgroups::kVersion2 ? id == "0" : lists_cpu(controllers)) return path;
  }
  return {};
}

// A group may use `quota` microseconds in each `period`. No limit is written as "max" or -1.
std::optional<std::size_t> group_quota(const std::filesystem::path& group, Cgroups version) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (version == Cgroups::kVersion2) {
    std::ifstream(group / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<std::size_t>((quota - 1) / period + 1);
}

struct CgroupMount {
  Cgroups version;
  std::filesystem::path top;  // the group that is mounted; in a container, often its own
  std::filesystem::path folder;
};

// Nothing unless this line of mountinfo is a hierarchy that can hold a CPU quota.
std::optional<CgroupMount> cgroup_mount(const std::string& line) {
  std::istringstream fields(line);
  std::string skipped, top, folder, type, options;
  fields >> skipped >> skipped >> skipped >> top >> folder;
  while (fields >> skipped && skipped != "-") {
  }
  fields >> type >> skipped >> options;
  if (type == "cgroup2") return CgroupMount{Cgroups::kVersion2, top, folder};
  if (type == "cgroup" && lists_cpu(options)) return CgroupMount{Cgroups::kVersion1, top, folder};
  return std::nullopt;
}

// A batch system or taskset may allow fewer than the machine has.
std::size_t allowed_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

std::optional<std::size_t> cpu_quota(const std::filesystem::path& root) {
  std::optional<std::size_t> least;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::optional<CgroupMount> mount = cgroup_mount(line);
    if (!mount) continue;
    const auto below = own_group(root, mount->version).lexically_relative(mount->top);
    if (below.empty() || *below.begin() == "..") continue;  // the process is in another branch
    std::filesystem::path group = root / mount->folder.relative_path();
    for (const std::filesystem::path& step : "." / below) {
      group /= step;
      const std::optional<std::size_t> quota = group_quota(group, mount->version);
      if (quota && (!least || *quota < *least)) least = quota;
    }
  }
  return least;
}

std::size_t usable_cores(const std::filesystem::path& root) {
  return std::min(allowed_cores(), cpu_quota(root).value_or(SIZE_MAX));
}

}  // namespace gsa_res
