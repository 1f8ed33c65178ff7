#pragma once

#include <string>

// Messages on standard error, from any thread.
namespace seesaw {

void log_info(const std::string& message);
void log_warning(const std::string& message);
void log_error(const std::string& message);

/// Whether standard error is a terminal that can redraw a line.
bool has_status_line();

/// Keeps one line below the messages. An empty one removes it.
void show_status_line(const std::string& line);

}  // namespace seesaw
