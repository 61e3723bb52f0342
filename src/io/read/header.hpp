// Finding a CSV file's header among its titles, comments and notes.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "io/read/grid.hpp"

namespace gsa_res::read {

using NameTest = std::function<bool(std::string_view)>;

// A cell as the name of a column: without the # that some programs put before a header.
[[nodiscard]] std::string_view heading(const Grid& grid, std::size_t row, std::size_t column);

// The widest row near the top that holds a name which the caller is looking for.
[[nodiscard]] std::optional<std::size_t> find_header(const Grid& grid, const NameTest& wanted);

// For advice when no row holds a wanted name: the row that looks most like a header.
[[nodiscard]] std::size_t likely_header(const Grid& grid);

}  // namespace gsa_res::read
