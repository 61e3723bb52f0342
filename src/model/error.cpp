#include "gsa_res/model/error.hpp"

#include <utility>

namespace gsa_res {
namespace {

std::string as_lines(const std::vector<Mistake>& mistakes) {
  std::string text;
  for (const Mistake& mistake : mistakes) {
    if (!text.empty()) text += '\n';
    if (!mistake.place.empty()) text += mistake.place + ": ";
    text += mistake.cause;
  }
  return text;
}

}  // namespace

InputError::InputError(std::vector<Mistake> mistakes)
    : std::runtime_error(as_lines(mistakes)), mistakes_(std::move(mistakes)) {}

InputError::InputError(std::string place, std::string cause)
    : InputError(std::vector<Mistake>{{std::move(place), std::move(cause)}}) {}

}  // namespace gsa_res
