#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace gsa_res {

struct OutputFile {
  std::string name;  // without a folder
  std::string content;
};

// Creates `folder` if need be and writes the files into it, whole or not at all. None replaces an
// earlier file until all are on the disk. If the process is killed amid the renames that follow,
// the next write to the folder completes them first. Other files in the folder are left alone.
// Throws std::system_error, which names the file and the cause.
void write_files(const std::filesystem::path& folder, const std::vector<OutputFile>& files);

}  // namespace gsa_res
