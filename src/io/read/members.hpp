// The columns that make up an ensemble.
#pragma once

#include "io/read/csv_files.hpp"

namespace gsa_res::read {

// The columns that `members` names in the file that `file` names: by a list of names and numbers,
// or by one name or pattern. Empty if either is absent or wrong, which is reported.
[[nodiscard]] std::vector<CsvFiles::Column> find_members(CsvFiles& files, const Field& file,
                                                         const Field& members,
                                                         Diagnostics& diagnostics);

}  // namespace gsa_res::read
