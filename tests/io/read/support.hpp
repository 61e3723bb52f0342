// Reading systems and schedules from text in memory.
#pragma once

#include <map>
#include <string>

#include "io/read/schedule_layouts.hpp"
#include "io/read/system_reader.hpp"

namespace gsa_res::test {

using Files = std::map<std::string, std::string>;

inline SystemFile load(const std::string& json, const Files& files = {}) {
  return read::load_system(json, "s.json", [&](const std::string& name) {
    if (!files.contains(name)) throw InputError(name, "there is no such file");
    return files.at(name);
  });
}

// A system of one reservoir "A". Both arguments are lists of members.
inline std::string one_reservoir(const std::string& top, const std::string& reservoir) {
  return "{" + top + R"(, "reservoirs": [{"name": "A", )" + reservoir + "}]}";
}

// The message with which `action` refuses its input, a line for each mistake.
template <typename Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline std::string refusal(const std::string& json, const Files& files = {}) {
  return refusal_of([&] { return load(json, files); });
}

inline std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

}  // namespace gsa_res::test
