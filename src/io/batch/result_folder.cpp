#include "gsa_res/io/result_folder.hpp"

#include <algorithm>
#include <cmath>

#include "gsa_res/io/render.hpp"
#include "gsa_res/io/report.hpp"
#include "gsa_res/model/fingerprint.hpp"
#include "io/batch/checksums.hpp"
#include "io/batch/stored_result.hpp"
#include "io/write/argument_check.hpp"
#include "io/write/formats.hpp"
#include "io/write/staging.hpp"

namespace gsa_res {
namespace {

// JSON has no infinity, so such a setting reads back as not set.
Parameters as_stored(Parameters parameters) {
  for (auto& parameter : parameters) {
    const double* number = std::get_if<double>(&parameter.second);
    if (number != nullptr && !std::isfinite(*number)) parameter.second = {};
  }
  std::ranges::sort(parameters);
  return parameters;
}

// A result and Table 4 have files of the same names.
void refuse_to_mix(const std::filesystem::path& folder, std::string_view other) {
  std::error_code ignored;
  if (!exists(folder / other, ignored)) return;
  throw InputError(folder.string(), "holds " + std::string(other) +
                                        ", whose report would be lost; name another folder");
}

}  // namespace

void prepare_folder(const std::filesystem::path& folder) {
  using namespace output;
  refuse_to_mix(folder, kTable4File);
  probe_folder(folder, {kResultFile, kScheduleFile, kConvergenceFile, kReportFile});
}

void prepare_table4_folder(const std::filesystem::path& folder) {
  using namespace output;
  refuse_to_mix(folder, kResultFile);
  probe_folder(folder, {kTable4File, kConvergenceFile, kReportFile});
}

void write_result(const std::filesystem::path& folder, const System& system, const Result& result) {
  using namespace output;
  require_fit(system, result);
  std::vector<OutputFile> files;
  files.push_back({std::string(kReportFile), render_report(system, result)});
  files.push_back({std::string(kResultFile), render_result(system, result, Format::kJson)});
  files.push_back({std::string(kConvergenceFile), render_convergence(result)});
  std::vector<std::string> obsolete;
  if (result.best) {
    files.push_back({std::string(kScheduleFile), render_result(system, result, Format::kCsv)});
  } else {
    recover_folder(folder);
    // Any other schedule.csv is the user's own.
    if (matches_checksum(folder, kScheduleFile)) obsolete.emplace_back(kScheduleFile);
  }
  files.front().content += checksum_line(files);
  replace_files(folder, files, obsolete);
}

void write_table4(const std::filesystem::path& folder, const Table4& table) {
  using namespace output;
  write_files(folder, {{std::string(kTable4File), render_table4(table, Format::kJson)},
                       {"table4.csv", render_table4(table, Format::kCsv)},
                       {std::string(kConvergenceFile), convergence_csv(table)},
                       {std::string(kReportFile), render_report(table)}});
}

std::optional<Status> finished_result(const std::filesystem::path& folder, const System& system,
                                      const Parameters& parameters) {
  output::recover_folder(folder);
  try {
    const output::StoredResult stored = output::read_stored_result(folder / output::kResultFile);
    const bool finished =
        stored.status != Status::kInterrupted && stored.fingerprint == fingerprint(system) &&
        stored.parameters == as_stored(parameters) && output::find_damage(folder).empty();
    return finished ? std::optional(stored.status) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace gsa_res
