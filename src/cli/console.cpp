#include "cli/console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace gsa_res::cli {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  if (errno == EPIPE) return;
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

void deliver(std::string_view text, const std::function<void()>& save) {
  try {
    save();
  } catch (const std::exception&) {
    print(text);
    throw;
  }
  print(text);
}

void tell(std::string_view kind, std::string_view text) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    std::string line = "gsa-res: " + std::string(kind) + ": " + std::string(text.substr(0, end));
    // Messages quote the user's files, which must not be able to steer the terminal.
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < 0x20 || c == 0x7f; }, '?');
    std::fputs((line + '\n').c_str(), stderr);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) tell("warning", warning);
}

}  // namespace gsa_res::cli
