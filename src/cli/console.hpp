#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gsa_res::cli {

// To standard output. A reader that has gone away is no error; any other failure throws.
void print(std::string_view text);

// To standard error, as "gsa-res: KIND: text" on each line.
void tell(std::string_view kind, std::string_view text);

void warn(const std::vector<std::string>& warnings);

}  // namespace gsa_res::cli
