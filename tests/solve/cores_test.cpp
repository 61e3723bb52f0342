// The default number of threads, from control groups laid out in a temporary folder.
#include "solve/cores.hpp"

#include "io/write/samples.hpp"
#include "support/catch.hpp"

namespace gsa_res::test {
namespace {

void place(const Scratch& root, const std::string& name, const std::string& content) {
  std::filesystem::create_directories((root / name).parent_path());
  overwrite(root / name, content);
}

TEST_CASE("the CPU quota is the least of a version 2 group and its parents") {
  const Scratch root;
  CHECK_FALSE(cpu_quota(root.path()));
  CHECK(usable_cores(root.path()) >= 1);
  place(root, "proc/self/mountinfo",
        "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
  place(root, "proc/self/cgroup", "0::/pod/job:1\n");
  place(root, "sys/fs/cgroup/other/cpu.max", "100000 100000\n");
  for (const char* none : {"max 100000\n", "", "5 0\n", "nonsense"}) {
    place(root, "sys/fs/cgroup/pod/job:1/cpu.max", none);
    CHECK_FALSE(cpu_quota(root.path()));
  }
  place(root, "sys/fs/cgroup/pod/job:1/cpu.max", "400000 100000\n");
  CHECK(cpu_quota(root.path()) == 4U);
  place(root, "sys/fs/cgroup/pod/cpu.max", "125000 50000\n");
  CHECK(cpu_quota(root.path()) == 3U);
  place(root, "sys/fs/cgroup/cpu.max", "1000 100000\n");
  CHECK(usable_cores(root.path()) == 1);

  // With a namespace of its own, a container sees its group as the root.
  place(root, "proc/self/cgroup", "0::/\n");
  CHECK(cpu_quota(root.path()) == 1U);
  place(root, "proc/self/cgroup", "0::/../outside\n");
  CHECK_FALSE(cpu_quota(root.path()));
}

TEST_CASE("the CPU quota of version 1 is found where a container mounts its own group") {
  const Scratch root;
  place(root, "proc/self/mountinfo",
        "31 30 0:27 /docker/a /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
        "32 30 0:28 /docker/a /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n");
  place(root, "proc/self/cgroup", "3:cpuset:/elsewhere\n2:cpu,cpuacct:/docker/a\n0::/\n");
  place(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  place(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  CHECK_FALSE(cpu_quota(root.path()));
  place(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "150000\n");
  CHECK(cpu_quota(root.path()) == 2U);
}

}  // namespace
}  // namespace gsa_res::test
