#include "cli/output.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <nlohmann/json.hpp>

namespace seesaw::cli {

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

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

std::string decimal(double number, int places) {
  char text[64];
  std::snprintf(text, sizeof text, "%.*f", places, number);
  return text;
}

std::string listed_label(const std::string& label) {
  const auto needs_quotes = [](unsigned char letter) {
    return letter <= ' ' || letter == 0x7f || letter == '"' || letter == ',' || letter == ';';
  };
  const bool bare = !label.empty() && std::none_of(label.begin(), label.end(), needs_quotes);
  return bare ? label : json_string(label);
}

void print_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      if (i + 1 < row.size()) line.append(widths[i] + 2 - row[i].size(), ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    std::puts(line.c_str());
  }
}

StatusLine::StatusLine() : visible_(isatty(STDERR_FILENO) != 0), next_time_(now() + 0.3) {}

StatusLine::~StatusLine() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

void StatusLine::show(const std::string& text) {
  if (!visible_ || now() < next_time_) return;
  next_time_ = now() + 0.1;
  shown_ = true;
  std::fprintf(stderr, "\r%s\033[K", text.c_str());
}

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace seesaw::cli
