#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace gsa_res::read {

// All of a file or a pipe. Throws InputError if it cannot be read or is past the limit on size.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

// The rest of an open stream, of which `expected` bytes are likely to come.
[[nodiscard]] std::string read_bytes(std::FILE* stream, const std::filesystem::path& name,
                                     std::size_t expected = 0);

// Throws InputError if `bytes` is past the limit on a file's size.
void require_size(std::uintmax_t bytes, const std::string& label);

// The bytes of a file that a system names. Throws InputError.
using FileSource = std::function<std::string(const std::string& name)>;

// Names are relative to `folder`, and may be written with Windows' backslashes.
[[nodiscard]] FileSource files_in(const std::filesystem::path& folder);

}  // namespace gsa_res::read
