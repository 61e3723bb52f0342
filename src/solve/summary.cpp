#include "solve/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "model/counted.hpp"
#include "model/marginal_values.hpp"

namespace gsa_res {
namespace {

std::string search_phrase(const SearchMethod& search) {
  std::string name = search.strategy->name();
  if (make_strategy(name)) {
    for (char& c : name) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }
  return fmt::format("{}{}-{}, {} x {}{}", search.tuned ? "tuned " : "", name,
                     to_string(search.form), counted(search.population, "agent"),
                     counted(search.iterations, "iteration"),
                     search.refining_lps > 0 ? ", then refined by LPs" : "");
}

std::string method_phrase(const Work& work) {
  const Method& method = work.method;
  if (!method.lps_first) return search_phrase(*method.search);
  if (work.system.shape() == Shape::kLinear) return "linear program";
  if (work.system.shape() == Shape::kConvex) return "linear programs on ever finer pieces";
  if (!method.search) return "successive LPs";
  return work.search_won ? search_phrase(*method.search) : "successive LPs";
}

std::string advice_without_schedule(const Work& work) {
  if (work.known_feasible) {
    return "The system is feasible, but this search found no feasible schedule. Try --algo fcgsa "
           "or --algo lp, which always find one, or more --iterations, a higher --penalty or the "
           "other --form.";
  }
  return "No feasible schedule was found, and none was ruled out. Try --start with a schedule that "
         "you know, or ease the storage and release limits of the reservoirs that evaporate or "
         "have "
         "ratings.";
}

// A sum of doubles no longer shows a term that is less than this share of it.
constexpr double kLeastVisibleTerm = 1e-12;

// Linear programs solve for heavy and light terms apart. Every other method goes by their sum.
bool hides_light_terms(const Result& result) {
  if (!result.best || result.status == Status::kOptimal) return false;
  const Terms& terms = result.best->simulation.terms;
  return std::ranges::any_of(
      std::array{terms.benefit, terms.energy, terms.shortage, terms.flood},
      [&](double term) { return term != 0 && std::abs(term) < kLeastVisibleTerm * terms.size(); });
}

std::string weights_note(Interval values) {
  return fmt::format(
      "The weights and prices span {:.0f} orders of magnitude, which is more than can be resolved, "
      "so the lighter terms may be far from their best. Make the heaviest weights lighter, or "
      "state "
      "such a priority as a `min` or a `max`.",
      std::log10(values.high / values.low));
}

// Why the relaxation gave no proof or no bound.
std::string_view obstacle(LpStatus last_lp) {
  if (last_lp == LpStatus::kOutOfBudget) return "the work ended first";
  if (last_lp == LpStatus::kInfeasible) {
    return "the limits leave so little room that the LP solver found none within its tolerance";
  }
  return last_lp == LpStatus::kFailed ? "the LP solver failed on this system's numbers"
                                      : "the system's numbers differ too much in size";
}

bool sets_anything(const SearchSettings& s) {
  return s.population || s.iterations || s.g0 || s.alpha || s.r_power || s.penalty;
}

}  // namespace

void summarize_work(const Work& work, Result& result) {
  if (result.status == Status::kInfeasible) {
    result.method = "feasibility check";
    return;
  }
  result.method = method_phrase(work);
  const Method& method = work.method;
  const auto note = [&](bool applies, std::string text) {
    if (applies) result.notes.push_back(std::move(text));
  };
  const bool nonconvex = work.system.shape() == Shape::kNonconvex;
  note(result.status == Status::kNotFound, advice_without_schedule(work));
  if (method.lps_first && method.search && result.best) {
    note(work.search_won, "The search found a better schedule than successive LPs alone.");
    note(!work.search_won,
         fmt::format("A search ({}) found nothing better.", search_phrase(*method.search)));
  }
  note(method.lps_first && !method.search && nonconvex && work.options.algo == "auto",
       "No global search followed, since the system is large or the budget small. "
       "--algo fcgsa --refine runs one.");
  note(!method.search && sets_anything(work.options.search),
       "The search settings were not used. Add --algo fcgsa to search.");
  const bool unproved = !method.search && !nonconvex && result.status == Status::kFeasible;
  const bool unbounded = !result.bound && result.best;
  if (unproved || unbounded) {
    const char* lack = unbounded ? "There is no bound" : "The optimum was not proved";
    result.notes.push_back(fmt::format("{}: {}.", lack, obstacle(work.last_lp)));
  }
  const Interval values = marginal_value_range(Scenario(work.system).network);
  const bool broke_down = (unproved || unbounded) && work.last_lp != LpStatus::kOutOfBudget;
  if (has_priorities(values) && (broke_down || hides_light_terms(result))) {
    result.notes.push_back(weights_note(values));
  }
  note(nonconvex && work.out_of_lps && !work.search_won,
       "The successive LPs used up their evaluations before they reached a local optimum. "
       "--start goes on from this schedule.");
  note(nonconvex && result.best && result.bound,
       "The system is not convex, so the bound is that of a relaxation and may be out of reach.");
  note(work.out_of_time, "The time limit ended the work.");
  note(result.runs.size() < work.options.runs,
       fmt::format("Only {} of the {} runs were started.", result.runs.size(), work.options.runs));
}

}  // namespace gsa_res
