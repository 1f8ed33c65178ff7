#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::testing {

/// Algorithms 1 to 4 of the paper, line by line on plain lists, to check the bit-parallel forms.
struct AsPrinted {
  using List = std::vector<Vertex>;
  struct Extraction {
    List vertices;
    int cap = 0;
    int size() const { return static_cast<int>(vertices.size()); }
  };

  const Graph& graph;
  int k;
  List members;

  static bool has(const List& list, Vertex v) {
    return std::find(list.begin(), list.end(), v) != list.end();
  }
  List neighbours_in(const List& list, Vertex v) const {
    List found = list;
    std::erase_if(found, [&](Vertex u) { return !graph.adjacent(u, v); });
    return found;
  }
  int slack(Vertex v) const {
    return k - static_cast<int>(members.size() - neighbours_in(members, v).size());
  }

  Extraction try_colour(const List& candidates, bool tisub, bool rules) const {
    List set;
    for (const Vertex v : candidates) {
      if (neighbours_in(set, v).empty()) set.push_back(v);
    }
    std::vector<int> slacks;
    for (const Vertex v : set) slacks.push_back(tisub ? slack(v) : k);
    std::sort(slacks.begin(), slacks.end(), std::greater());
    int cap = 0;
    while (cap < std::ssize(slacks) && slacks[cap] > cap) ++cap;
    if (!rules) return {set, cap};

    List loose_or_conflict = set;
    std::erase_if(loose_or_conflict, [&](Vertex v) { return slack(v) <= cap; });
    for (const Vertex v : candidates) {
      if (has(set, v)) continue;
      List conflicts = neighbours_in(set, v);
      std::erase_if(conflicts, [&](Vertex u) { return has(loose_or_conflict, u); });
      conflicts.push_back(v);
      if (std::ssize(loose_or_conflict) + std::ssize(conflicts) > cap) continue;
      set.push_back(v);
      loose_or_conflict.insert(loose_or_conflict.end(), conflicts.begin(), conflicts.end());
    }
    for (const Vertex v : candidates) {
      if (has(set, v) || slack(v) >= cap) continue;
      if (std::ssize(neighbours_in(set, v)) <= cap - slack(v)) set.push_back(v);
    }
    return {set, cap};
  }

  static bool better(const Extraction& left, const Extraction& right) {
    if (left.vertices.empty() || right.vertices.empty()) return !left.vertices.empty();
    const int difference = left.size() * right.cap - right.size() * left.cap;
    return difference > 0 || (difference == 0 && left.size() > right.size());
  }

  Extraction select_partition(const List& candidates) const {
    Extraction best;
    for (const Vertex member : members) {
      if (slack(member) <= 0) continue;
      Extraction part{candidates};
      std::erase_if(part.vertices, [&](Vertex v) { return graph.adjacent(member, v); });
      part.cap = std::min(part.size(), slack(member));
      if (better(part, best)) best = part;
    }
    return best;
  }

  int value(const std::string& bound, List candidates) const {
    const bool colours = bound != "dise-pub";
    const bool parts = bound == "dise-pub" || bound.starts_with("seesaw");
    const bool tisub = bound != "gcb" && bound != "seesaw-gcb";
    const bool rules = bound == "relax-gcb" || bound == "seesaw";
    int total = static_cast<int>(members.size());
    while (!candidates.empty()) {
      const Extraction colour = colours ? try_colour(candidates, tisub, rules) : Extraction{};
      const Extraction part = parts ? select_partition(candidates) : Extraction{};
      const Extraction& taken = better(colour, part) ? colour : part;
      if (taken.vertices.empty()) break;
      total += taken.cap;
      std::erase_if(candidates, [&](Vertex v) { return has(taken.vertices, v); });
    }
    return total + static_cast<int>(candidates.size());
  }
};

}  // namespace seesaw::testing
