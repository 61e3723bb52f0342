// How files reach a folder whole, and together.
//
// They are written and synced in a hidden subfolder, kStaging. Renaming that to kReady is the one
// step that commits them; they are then moved into place. So a process that dies leaves either
// kStaging, which can be deleted as the earlier files are intact, or kReady, whose moves can be
// completed.
// Writers lock the folder, and the callbacks below run under that lock.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "gsa_res/io/files.hpp"

namespace gsa_res::output {

inline constexpr std::string_view kStaging = ".gsa-res-staging";
inline constexpr std::string_view kReady = ".gsa-res-ready";

// As write_files(). `before_commit` runs once the files are staged, and returns the names of files
// to remove as part of the same commit.
void replace_files(const std::filesystem::path& folder, const std::vector<OutputFile>& files,
                   const std::function<std::vector<std::string>()>& before_commit);

// Creates the folder, and throws what a write of files of these names would throw from the start.
// Then calls `inspect`.
void probe_folder(const std::filesystem::path& folder, const std::vector<std::string_view>& names,
                  const std::function<void()>& inspect);

// Completes or clears what a killed process left in the folder, if anything.
void recover_folder(const std::filesystem::path& folder);

}  // namespace gsa_res::output
