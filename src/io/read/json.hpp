// A JSON document as it was written. Unlike nlohmann::json it keeps repeated keys and numbers
// too large for a double, so that these can be reported along with every other mistake.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace gsa_res::read {

struct Json {
  struct Member;
  struct Overflow {
    std::string digits;
  };
  using Array = std::vector<Json>;
  using Object = std::vector<Member>;

  std::variant<std::nullptr_t, bool, double, Overflow, std::string, Array, Object> value;

  // Null if the value is of another kind.
  template <typename Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&value);
  }

  // The first member of that name; null if there is none or this is no object.
  [[nodiscard]] const Json* find(std::string_view key) const;

  // For a message: the value itself, or "an array" or "an object".
  [[nodiscard]] std::string shown() const;
};

struct Json::Member {
  std::string key;
  Json json;
};

// `text` is UTF-8, and may have comments. Throws InputError with the line and column.
[[nodiscard]] Json parse_json(std::string_view text, const std::string& label);

}  // namespace gsa_res::read
