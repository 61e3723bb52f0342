#include "gsa_res/io/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <tuple>

#include "io/batch/result_search.hpp"
#include "io/write/numbers.hpp"
#include "io/write/unicode.hpp"

namespace gsa_res {
namespace {

// Two releases may find one optimum and add its terms up in another order.
constexpr double kRoundingOfObjectives = 1e-13;

bool same_objective(const Run& a, const Run& b) {
  if (!a.objective || !b.objective) return a.objective == b.objective;
  return std::abs(*a.objective - *b.objective) <= kRoundingOfObjectives * std::abs(*a.objective);
}

using output::FoundResult;

Parameters settings_of(Parameters parameters) {
  std::erase_if(parameters,
                [](const auto& each) { return each.first == "seed" || each.first == "runs"; });
  return parameters;
}

Setting lookup(const Parameters& settings, std::string_view name) {
  const auto found = std::ranges::find(settings, name, &Parameters::value_type::first);
  return found == settings.end() ? Setting{} : found->second;
}

std::string method_of(const Parameters& settings) {
  const std::string algo = output::upper_case(output::setting_text(lookup(settings, "algo")));
  return algo == "LP" ? algo : algo + '-' + output::setting_text(lookup(settings, "form"));
}

std::string label_of(const ComparedGroup& group, std::span<const ComparedGroup> peers) {
  const std::string method = method_of(group.settings);
  std::string label = method;
  for (const auto& setting : group.settings) {
    const auto differs = [&](const ComparedGroup& peer) {
      return method_of(peer.settings) == method &&
             lookup(peer.settings, setting.first) != setting.second;
    };
    if (std::ranges::any_of(peers, differs)) {
      label += fmt::format(" {}={}", setting.first, output::setting_text(setting.second));
    }
  }
  return label;
}

ComparedGroup gather(const std::vector<const FoundResult*>& members,
                     std::vector<ResultProblem>& problems) {
  const output::StoredResult& first = members.front()->result;
  ComparedGroup group{first.system, first.fingerprint, settings_of(first.parameters)};
  std::map<std::uint64_t, std::pair<const Run*, const FoundResult*>> by_seed;
  for (const FoundResult* member : members) {
    if (const auto bound = member->result.bound) {
      group.bound = std::min(*bound, group.bound.value_or(*bound));
    }
    for (const Run& run : member->result.runs) {
      const auto [counted, is_new] = by_seed.try_emplace(run.seed, &run, member);
      if (is_new) continue;
      ++group.repeated_runs;
      if (same_objective(*counted->second.first, run)) continue;
      problems.push_back(
          {member->path,
           fmt::format("seed {} has another objective in {}, which is the one counted", run.seed,
                       counted->second.second->path.string())});
    }
  }
  for (const auto& entry : by_seed) group.runs.push_back(*entry.second.first);
  group.statistics = summarize(group.runs);
  return group;
}

std::vector<double> sample_of(const ComparedGroup& group) {
  std::vector<double> sample;
  sample.reserve(group.runs.size());
  for (const Run& run : group.runs) sample.push_back(run.objective.value_or(-kUnlimited));
  return sample;
}

// The groups from `from` up to `to` are those of one system.
void set_against_each_other(Comparison& comparison, std::size_t from, std::size_t to) {
  const std::span<ComparedGroup> peers = std::span(comparison.groups).subspan(from, to - from);
  std::optional<double> bound;
  for (const ComparedGroup& group : peers) {
    if (group.bound) bound = std::min(*group.bound, bound.value_or(kUnlimited));
  }
  for (std::size_t i = 0; i < peers.size(); ++i) {
    peers[i].bound = bound;
    peers[i].label = label_of(peers[i], peers);
    for (std::size_t j = i + 1; j < peers.size(); ++j) {
      if (peers[i].runs.empty() || peers[j].runs.empty()) continue;
      comparison.pairs.push_back(
          {from + i, from + j, rank_sum_test(sample_of(peers[i]), sample_of(peers[j]))});
    }
  }
}

}  // namespace

Comparison compare_results(const std::vector<std::filesystem::path>& paths) {
  output::Findings findings = output::find_results(paths);
  using Key = std::tuple<std::string, std::string, std::string, Parameters>;
  std::map<Key, std::vector<const FoundResult*>> members;
  for (const FoundResult& found : findings.results) {
    const Parameters settings = settings_of(found.result.parameters);
    members[{found.result.system, found.result.fingerprint, method_of(settings), settings}]
        .push_back(&found);
  }

  Comparison comparison{.problems = std::move(findings.problems)};
  std::vector<ComparedGroup>& groups = comparison.groups;
  for (const auto& entry : members) groups.push_back(gather(entry.second, comparison.problems));
  for (std::size_t from = 0, to = 0; from < groups.size(); from = to) {
    while (to < groups.size() && groups[to].fingerprint == groups[from].fingerprint) ++to;
    set_against_each_other(comparison, from, to);
  }
  return comparison;
}

}  // namespace gsa_res
