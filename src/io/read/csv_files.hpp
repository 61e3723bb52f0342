#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "io/read/dated_rows.hpp"
#include "io/read/file.hpp"

namespace gsa_res::read {

// A table with what has been worked out about its rows.
class Sheet {
 public:
  Sheet(const Grid& grid, std::size_t header) : table(grid, header) {}

  // The rows for each period: found by date if the table has dates and there is a `calendar`, and
  // otherwise taken in order. Reports too few rows and returns null. Results are cached, so
  // `calendar` must be the same in every call.
  const PeriodRows* rows(const Calendar* calendar, std::size_t periods, Diagnostics& diagnostics);

  Table table;

 private:
  std::map<std::size_t, std::optional<PeriodRows>> rows_;  // by the number of periods
};

// The CSV files of one system. Each is read and split once, however many series use it.
class CsvFiles {
 public:
  explicit CsvFiles(FileSource source) : source_(std::move(source)) {}

  struct Column {
    Sheet* sheet;  // lives as long as this
    std::size_t index;
  };

  // The column that `column` names in the file that `file` names. Nothing if either is absent or
  // wrong, which is reported.
  std::optional<Column> find(const Field& file, const Field& column, Diagnostics& diagnostics);

  // The table whose header has a name that is `wanted`, or else the file's likeliest table. Null if
  // the file is absent or wrong, which is reported.
  Sheet* sheet(const Field& file, const NameTest& wanted, Diagnostics& diagnostics);

 private:
  struct File {
    std::optional<Grid> grid;             // nothing if it could not be read
    std::map<std::size_t, Sheet> sheets;  // by the row of the header
  };

  // Null as above.
  File* open(const Field& file, Diagnostics& diagnostics);

  FileSource source_;
  std::map<std::string, File> files_;
};

}  // namespace gsa_res::read
