#include "io/batch/checksums.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <fstream>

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
  std::optional<std::string> report = read_bytes(folder / kReportFile);
  if (!report) return fmt::format("{} is missing", kReportFile);
  const std::size_t start = report->rfind(kOpening);
  if (start == std::string::npos || !report->ends_with(kClosing)) {
    return fmt::format("{} is cut short, or is not of this result", kReportFile);
  }
  const std::string line = report->substr(start);
  report->resize(start);
  for (const std::string_view name : {kReportFile, kResultFile, kConvergenceFile, kScheduleFile}) {
    if (name == kScheduleFile && line.find(name) == std::string::npos) continue;
    const auto content = name == kReportFile ? report : read_bytes(folder / name);
    if (!content) return fmt::format("{} is missing", name);
    if (line.find(checksum(name, *content)) == std::string::npos) {
      return fmt::format("{} has changed since the result was written", name);
    }
  }
  return {};
}

bool matches_checksum(const std::filesystem::path& folder, std::string_view name) {
  const std::optional<std::string> report = read_bytes(folder / kReportFile);
  const std::optional<std::string> content = read_bytes(folder / name);
  return report && content &&
         report->find(checksum(name, *content), report->rfind(kOpening)) != std::string::npos;
}

std::optional<std::string> read_bytes(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error) return std::nullopt;
  std::string bytes(size, '\0');
  std::ifstream stream(file, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(size))) return std::nullopt;
  return bytes;
}

}  // namespace gsa_res::output
