// The libFuzzer entry point, run by scripts/fuzz. Input of any kind goes to every reader, which
// must accept it or throw InputError, and must say nothing that is not UTF-8.
#include <cstdint>
#include <cstdlib>

#include "gsa_res/model/simulation.hpp"
#include "io/read/encoding.hpp"
#include "io/read/support.hpp"

namespace gsa_res::test {
namespace {

constexpr const char* kInflow = R"("inflow": {"csv": "f", "column": "a"})";
constexpr const char* kTable = "date,a,b\n2000-01,1,2\n2000-02,3,4\n";

void require_utf8(const std::string& text) {
  if (read::as_utf8(text) != text) std::abort();
}

void try_system(const std::string& json, const std::string& csv) {
  require_utf8(refusal_of([&] {
    const SystemFile file = read::load_system(json, "s", [&](const std::string&) { return csv; });
    require_utf8(joined(file.warnings));
    require_utf8(file.system[0].name);
  }));
}

void try_schedule(const std::string& bytes) {
  static const System system =
      load(R"({"periods": 2, "calendar": {"start": "2000", "step": "month"},
    "reservoirs": [{"name": "a", "spill": true, "release": {"to": "b"}},
                   {"name": "b", "diversions": [{"name": "c"}]}]})")
          .system;
  std::optional<ScheduleFile> file;
  require_utf8(refusal_of([&] { file = read::parse_schedule(system, bytes, "f"); }));
  // This throws, and so ends the run, if the schedule has the wrong shape or is not finite.
  if (file) static_cast<void>(simulate(system, file->schedule));
}

void try_all(const std::string& bytes) {
  try_system(bytes, kTable);
  try_schedule(bytes);
  if (bytes.starts_with('{')) return;
  for (const char* step : {"month", "6h"}) {
    const std::string calendar = R"("calendar": {"start": "2000", "step": ")" + std::string(step);
    try_system(one_reservoir(R"("periods": 2, )" + calendar + "\"}", kInflow), bytes);
  }
  try_system(one_reservoir(R"("periods": 2)", kInflow + std::string(R"(,
    "bathymetry": {"csv": "f", "storage": "a", "level": "b"})")),
             bytes);
}

}  // namespace
}  // namespace gsa_res::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  gsa_res::test::try_all(std::string(data, data + size));
  return 0;
}
