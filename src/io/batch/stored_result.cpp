#include "io/batch/stored_result.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/batch/checksums.hpp"
#include "io/write/formats.hpp"

namespace gsa_res::output {
namespace {

// Not ordered_json, which copies values as it grows, by a recursion that deep nesting overflows.
using Json = nlohmann::json;

class Reader {
 public:
  explicit Reader(const std::filesystem::path& file) : file_(file) {}

  [[nodiscard]] StoredResult read() const {
    const Json json = parse();
    if (const std::uint64_t format = count(json, "format"); format > kResultFormat) {
      throw InputError(file_.string(), fmt::format("too new: {} has format {}, and this program "
                                                   "reads up to {}",
                                                   name(), format, kResultFormat));
    }
    StoredResult result{text(json, "system"), text(json, "fingerprint"), status(json),
                        number(json, "bound")};
    for (const auto& item : field(json, "parameters", &Json::is_object).items()) {
      result.parameters.emplace_back(item.key(), setting(item.value()));
    }
    for (const Json& each : field(json, "runs", &Json::is_array)) {
      result.runs.push_back({.seed = count(each, "seed"),
                             .objective = number(each, "objective"),
                             .evaluations = count(each, "evaluations"),
                             .best_at = count(each, "best_at"),
                             .infeasible_evaluations = count(each, "infeasible_evaluations")});
    }
    return result;
  }

 private:
  [[nodiscard]] std::string name() const { return file_.filename().string(); }

  [[noreturn]] void damaged(const std::string& cause) const {
    throw InputError(file_.string(), fmt::format("damaged: {} {}", name(), cause));
  }

  [[nodiscard]] Json parse() const {
    const std::optional<std::string> bytes = stored_file(file_);
    if (!bytes) damaged("cannot be read");
    Json json = Json::parse(*bytes, nullptr, false);
    if (json.is_discarded()) damaged("is cut short, or is not JSON");
    return json;
  }

  const Json& field(const Json& object, const char* key, bool (Json::*fits)() const) const {
    const auto found = object.find(key);
    if (found == object.end() || !((*found).*fits)()) {
      damaged(fmt::format("has no valid \"{}\"", key));
    }
    return *found;
  }

  [[nodiscard]] std::string text(const Json& object, const char* key) const {
    return field(object, key, &Json::is_string).get<std::string>();
  }

  [[nodiscard]] std::uint64_t count(const Json& object, const char* key) const {
    return field(object, key, &Json::is_number_unsigned).get<std::uint64_t>();
  }

  [[nodiscard]] std::optional<double> number(const Json& object, const char* key) const {
    if (field(object, key, &Json::is_primitive).is_null()) return std::nullopt;
    return field(object, key, &Json::is_number).get<double>();
  }

  [[nodiscard]] Status status(const Json& object) const {
    const std::string word = text(object, "status");
    for (const Status each : {Status::kOptimal, Status::kFeasible, Status::kNotFound,
                              Status::kInfeasible, Status::kInterrupted}) {
      if (word == to_string(each)) return each;
    }
    damaged("has no valid \"status\"");
  }

  [[nodiscard]] Setting setting(const Json& value) const {
    if (value.is_boolean()) return value.get<bool>();
    if (value.is_number_unsigned()) return value.get<std::uint64_t>();
    if (value.is_number()) return value.get<double>();
    if (value.is_string()) return value.get<std::string>();
    if (!value.is_null()) damaged("has no valid \"parameters\"");
    return {};
  }

  const std::filesystem::path& file_;
};

}  // namespace

StoredResult read_stored_result(const std::filesystem::path& file) { return Reader(file).read(); }

}  // namespace gsa_res::output
