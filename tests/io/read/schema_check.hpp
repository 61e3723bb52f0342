#pragma once

#include "io/read/json.hpp"

namespace gsa_res::test {

// Whether `value` is valid under a JSON Schema. It knows only the keywords that the system schema
// uses, and throws std::logic_error at any other, so that no rule passes unchecked.
bool conforms(const read::Json& value, const read::Json& schema);

}  // namespace gsa_res::test
