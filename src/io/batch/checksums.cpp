#include "io/batch/checksums.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "gsa_res/model/error.hpp"
#include "io/read/file.hpp"

namespace gsa_res::output {
namespace {

constexpr std::string_view kOpening = "<!-- checksums";
constexpr std::string_view kClosing = " -->\n";

// 64-bit FNV-1a. It stops at the time, so that two runs of one command write the same report.
std::string checksum(std::string_view name, std::string_view content) {
  if (name == kResultFile) content = content.substr(0, content.rfind("\"seconds\""));
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : content) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return fmt::format(" {}={:016x}", name, hash);
}

}  // namespace

std::string checksum_line(const std::vector<OutputFile>& files) {
  std::string line(kOpening);
  for (const OutputFile& file : files) line += checksum(file.name, file.content);
  return line.append(kClosing);
}

std::string find_damage(const std::filesystem::path& folder) {
  std::optional<std::string> report = stored_file(folder / kReportFile);
  if (!report) return fmt::format("{} is missing", kReportFile);
  const std::size_t start = report->rfind(kOpening);
  if (start == std::string::npos || !report->ends_with(kClosing)) {
    return fmt::format("{} is cut short, or is not of this result", kReportFile);
  }
  const std::string line = report->substr(start);
  report->resize(start);
  for (const std::string_view name : {kReportFile, kResultFile, kConvergenceFile, kScheduleFile}) {
    if (name == kScheduleFile && line.find(name) == std::string::npos) continue;
    const auto content = name == kReportFile ? report : stored_file(folder / name);
    if (!content) return fmt::format("{} is missing", name);
    if (line.find(checksum(name, *content)) == std::string::npos) {
      return fmt::format("{} has changed since the result was written", name);
    }
  }
  return {};
}

bool matches_checksum(const std::filesystem::path& folder, std::string_view name) {
  const std::optional<std::string> report = stored_file(folder / kReportFile);
  const std::optional<std::string> content = stored_file(folder / name);
  return report && content &&
         report->find(checksum(name, *content), report->rfind(kOpening)) != std::string::npos;
}

std::optional<std::string> stored_file(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!is_regular_file(file, ignored)) return std::nullopt;  // opening a pipe could wait for ever
  try {
    return read::read_bytes(file, UINTMAX_MAX);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace gsa_res::output
