#include "cli/output.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {

std::string json_strings(const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "" : ", ") + json_string(text);
  return "[" + list + "]";
}

std::string json_object(const std::vector<std::pair<std::string_view, std::string>>& members) {
  std::string list;
  for (const auto& [key, value] : members) {
    list += (list.empty() ? "" : ", ") + json_string(key) + ": " + value;
  }
  return "{" + list + "}";
}

std::string listed_label(const std::string& label) {
  const auto needs_quotes = [](unsigned char letter) {
    return letter <= ' ' || letter == 0x7f || letter == '"' || letter == ',' || letter == ';';
  };
  const bool bare = !label.empty() && std::none_of(label.begin(), label.end(), needs_quotes);
  return bare ? label : json_string(label);
}

std::string rough_number(double number) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2g", number);
  const double rounded = std::strtod(text.data(), nullptr);
  return rounded >= 100 && rounded < 1e6 ? fixed(rounded, 0) : text.data();
}

void print(const std::string& text) { std::fputs(text.c_str(), stdout); }

void print_table(const std::vector<std::vector<std::string>>& rows) {
  print(aligned(rows, SIZE_MAX));
}

StatusLine::StatusLine() : visible_(has_status_line()), next_time_(steady_seconds() + 0.3) {}

StatusLine::~StatusLine() {
  if (shown_) show_status_line("");
}

void StatusLine::show(const std::string& text) {
  if (!visible_ || steady_seconds() < next_time_) return;
  next_time_ = steady_seconds() + 0.1;
  shown_ = true;
  show_status_line(text);
}

}  // namespace seesaw::cli
