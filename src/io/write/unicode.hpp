// Showing text that comes from a user: control characters, and widths on a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace gsa_res::output {

// Valid UTF-8 that cannot steer a terminal or reorder what follows it: tabs and line ends become
// spaces, and other control characters and broken bytes become U+FFFD.
[[nodiscard]] std::string harmless(std::string_view text);

// JSON text with the control characters that JSON allows in strings written as \uXXXX, so that it
// is safe on a terminal and reads back the same.
[[nodiscard]] std::string with_controls_escaped(std::string json);

// The columns that harmless text takes on a terminal.
[[nodiscard]] std::size_t display_width(std::string_view text);

// The bytes of the longest start of `text` that fits in `width` columns.
[[nodiscard]] std::size_t fitting_bytes(std::string_view text, std::size_t width);

// Harmless, and cut in the middle if wider than `width`, since names often differ at the end.
[[nodiscard]] std::string clipped(std::string_view text, std::size_t width);

[[nodiscard]] std::string upper_case(std::string text);

}  // namespace gsa_res::output
