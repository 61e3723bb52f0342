#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace gsa_res {

// One thing wrong with the input, in the user's terms.
struct Mistake {
  std::string place;  // such as `reservoir "R1": release.max`, `flows.csv, line 7` or `--runs`
  std::string cause;  // the value found and the rule that it breaks
};

// Bad input, with every mistake that could be found in one pass. what() has a line for each.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Mistake> mistakes);
  InputError(std::string place, std::string cause);

  [[nodiscard]] const std::vector<Mistake>& mistakes() const { return mistakes_; }

 private:
  std::vector<Mistake> mistakes_;
};

}  // namespace gsa_res
