#include "solve/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace gsa_res {
namespace {

std::string counted(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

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
         "you know, or ease the storage and release limits of the reservoirs that evaporate.";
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
  note(!method.search && !nonconvex && result.status == Status::kFeasible,
       "The work ended before the optimum was proved.");
  note(nonconvex && result.best && result.bound,
       "The system is not convex, so the bound is that of a relaxation and may be out of reach.");
  note(!result.bound && result.best, "There is no bound: none could be proved within its budget.");
  note(work.out_of_time, "The time limit ended the work.");
  note(result.runs.size() < work.options.runs,
       fmt::format("Only {} of the {} runs were started.", result.runs.size(), work.options.runs));
}

}  // namespace gsa_res
