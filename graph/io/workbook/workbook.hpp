#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "graph/io/bytes/input.hpp"

namespace seesaw {

/// A sheet as tab-separated text, with a line for each row and without the empty columns at the
/// left.
struct Sheet {
  std::string text;
  std::set<std::string> dates;     ///< Numbers that are only ever shown as dates.
  std::string unsolved_formula{};  ///< The place of the first that has no stored value.
};

/// An Excel workbook: XML parts in a zip file, which refer to each other through relationships.
class Workbook {
 public:
  struct Index {
    std::vector<std::pair<std::string, std::string>> sheets;  ///< The name and id of each.
    std::set<std::string> hidden;
    std::map<std::string, std::string> parts;  ///< By id, and by the last word of their type.
    std::vector<std::string> strings;
    std::vector<std::string> formats;  ///< The number format of each style.
  };

  /// The parts come in any order, and perhaps from a pipe, so they are kept.
  explicit Workbook(Input& input);

  const Index& index() const { return index_; }
  /// Each sheet is given once, and then forgotten.
  Sheet take_sheet(const std::string& id);

 private:
  template <typename Stream, typename... Arguments>
  void parse(const std::string& name, Arguments&&... arguments);

  Input& input_;
  std::map<std::string, std::string> parts_;
  Index index_;
};

}  // namespace seesaw
