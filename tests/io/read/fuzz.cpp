// The libFuzzer entry point, run by scripts/fuzz. Whatever the input, a reader must
// accept it or throw InputError, and must say nothing that is not UTF-8.
#include <cstdint>
#include <cstdlib>

#include "gsa_res/io/rule_file.hpp"
#include "gsa_res/model/simulation.hpp"
#include "io/read/encoding.hpp"
#include "io/read/support.hpp"

namespace gsa_res::test {
namespace {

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

const System& small_river() {
  static const System system =
      load(R"({"periods": 2, "calendar": {"start": "2000", "step": "month"},
    "reservoirs": [{"name": "a", "spill": true, "release": {"to": "b"}},
                   {"name": "b", "diversions": [{"name": "c"}]}]})")
          .system;
  return system;
}

void try_schedule(const std::string& bytes) {
  const System& system = small_river();
  std::optional<ScheduleFile> file;
  require_utf8(refusal_of([&] { file = read::parse_schedule(system, bytes, "f"); }));
  // This throws, and so ends the run, if the schedule has the wrong shape or is not finite.
  if (file) static_cast<void>(simulate(system, file->schedule));
}

void try_rule(const std::string& bytes) {
  std::optional<Rule> rule;
  require_utf8(refusal_of([&] { rule = parse_rule(small_river(), bytes, "f"); }));
  if (rule) static_cast<void>(simulate(small_river(), operate(small_river(), *rule).schedule));
}

// The length picks the reader, since running them all would leave time for far fewer inputs.
void try_one(const std::string& bytes) {
  if (bytes.find("outlets") != std::string::npos) return try_rule(bytes);
  const std::size_t choice = bytes.size() % 4;
  if (choice == 0) return try_schedule(bytes);
  if (bytes.starts_with('{')) return try_system(bytes, kTable);
  const std::string inflow = bytes.size() % 8 < 4 ? R"("inflow": {"csv": "f", "column": "a"})"
                                                  : R"("inflow": {"csv": "f", "members": "*"})";
  const std::string bathymetry = R"("bathymetry": {"csv": "f", "storage": "a", "level": "b"})";
  const std::string dated = R"("periods": 2, "calendar": {"start": "2000", "step": )";
  try_system(choice == 1
                 ? one_reservoir(R"("periods": 2)", inflow + ',' + bathymetry)
                 : one_reservoir(dated + (choice == 2 ? R"("month"})" : R"("6h"})"), inflow),
             bytes);
}

}  // namespace
}  // namespace gsa_res::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  gsa_res::test::try_one(std::string(data, data + size));
  return 0;
}
