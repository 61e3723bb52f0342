// Numbers that users have stored or published, as release 1.0.0 gave them.
#include <fstream>

#include "gsa_res/io/bundled.hpp"
#include "gsa_res/model/fingerprint.hpp"
#include "gsa_res/solve/table4.hpp"
#include "support/catch.hpp"
#include "support/targets.hpp"

namespace gsa_res::test {
namespace {

TEST_CASE("released: the bundled systems keep their fingerprints") {
  CHECK(fingerprint(read_bundled("four").system) == "0e3d837ac7cab395");
  CHECK(fingerprint(read_bundled("four-classic").system) == "0f34664267510be4");
  CHECK(fingerprint(read_bundled("four-larson").system) == "1d04477563a9e21d");
  CHECK(fingerprint(read_bundled("ten").system) == "0ca0f38b9ec71749");
  CHECK(fingerprint(read_bundled("cascade").system) == "44be4e170fc04206");
  CHECK(fingerprint(read_bundled("two-hills").system) == "bb55b3a856faf488");
}

TEST_CASE("quality: every run of Table 4 ends as it was released") {
  if (fused_targets() == 0) return skip("this processor has no fused multiply-add");
  const Table4 table = run_table4(read_bundled("four").system, read_bundled("ten").system, {});
  std::ifstream released(GSA_RES_SOURCE_DIR "/tests/released/table4.txt");
  std::size_t runs = 0;
  for (const Table4Cell& cell : table.cells) {
    for (const Run& run : cell.measured.runs) {
      Table4Cell then;
      Run was;
      REQUIRE(released >> then.system >> then.measured.form >> then.measured.algo >> was.seed >>
              was.objective.emplace() >> was.best_at);
      CAPTURE(then.system, then.measured.form, then.measured.algo, was.seed);
      CHECK(run.objective == was.objective);
      CHECK(run.best_at == was.best_at);
      ++runs;
    }
  }
  CHECK(runs == 120);
}

}  // namespace
}  // namespace gsa_res::test
