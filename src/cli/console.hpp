#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace gsa_res::cli {

// To standard output. A reader that has gone away is no error; any other failure throws.
void print(std::string_view text);

// Saves and then prints, and prints even if saving throws: a full disk must not cost the answer.
void deliver(std::string_view text, const std::function<void()>& save);

// To standard error, as "gsa-res: KIND: text" on each line.
void tell(std::string_view kind, std::string_view text);

void warn(const std::vector<std::string>& warnings);

}  // namespace gsa_res::cli
