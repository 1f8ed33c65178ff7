#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace seesaw::cli {

std::string json_strings(const std::vector<std::string>& texts);

/// Each value is JSON already. The members keep their order.
std::string json_object(const std::vector<std::pair<std::string_view, std::string>>& members);

/// Bare if it can be told apart from its neighbours in a list, else as a JSON string.
std::string listed_label(const std::string& label);

/// To two digits, such as "4.2", "8500" or "1.3e+09".
std::string rough_number(double number);

void print(const std::string& text);

/// Prints rows to standard output in columns that are two spaces apart.
void print_table(const std::vector<std::vector<std::string>>& rows);

/// A line of standard error that is rewritten in place. It shows only on a terminal, only once the
/// work has taken a moment, and is erased at the end.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  bool visible() const { return visible_; }
  void show(const std::string& text);

 private:
  bool visible_;
  bool shown_ = false;
  double next_time_;
};

}  // namespace seesaw::cli
