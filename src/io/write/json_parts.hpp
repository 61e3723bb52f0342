// What the JSON documents share.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "gsa_res/solve/result.hpp"

namespace gsa_res::output {

using Json = nlohmann::ordered_json;

// The start of every document: its format and the program's version.
[[nodiscard]] Json json_document();

// Null if there is none, and never -0.
[[nodiscard]] Json json_number(std::optional<double> value);

[[nodiscard]] Json json_of(const Parameters& parameters);
[[nodiscard]] Json json_of(const Statistics& statistics);

// Indented, but with each array of numbers on one line.
[[nodiscard]] std::string json_text(const Json& document);

}  // namespace gsa_res::output
