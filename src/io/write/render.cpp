#include "gsa_res/io/render.hpp"

#include "io/write/argument_check.hpp"
#include "io/write/formats.hpp"
#include "io/write/rule_formats.hpp"
#include "io/write/unicode.hpp"

namespace gsa_res {
namespace {

template <typename Document>
std::string render(const Document& document, Format format) {
  if (format == Format::kText) return output::to_text(document);
  if (format == Format::kJson) return output::with_controls_escaped(output::to_json(document));
  return output::to_csv(document);
}

}  // namespace

std::string render_result(const System& system, const Result& result, Format format) {
  output::require_fit(system, result);
  return render(output::Solved{system, result}, format);
}

std::string render_table4(const Table4& table, Format format) { return render(table, format); }

std::string render_description(const System& system, const std::vector<Conflict>& conflicts,
                               bool known_feasible, Format format) {
  output::require_fit(system, conflicts);
  const char* status = known_feasible ? "feasible" : "unknown";
  if (!conflicts.empty()) status = "infeasible";
  return render(output::Description{system, conflicts, status}, format);
}

std::string render_check(const System& system, const Solution& solution,
                         std::optional<double> bound, Format format) {
  output::require_fit(system, solution);
  return render(output::Check{system, solution, bound}, format);
}

std::string render_rule(const System& system, const RuleResult& result, Format format) {
  output::require_fit(system, result);
  return render(output::Fitted{system, result}, format);
}

std::string render_operation(const System& system, const OperationResult& result, Format format) {
  output::require_fit(system, result);
  return render(output::Operated{system, result}, format);
}

}  // namespace gsa_res
