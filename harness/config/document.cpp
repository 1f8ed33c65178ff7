#include "harness/config/document.hpp"

#include <fcntl.h>

#include <cerrno>
#include <cstring>
#include <iterator>

#include "graph/io/bytes/encoding.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

constexpr std::size_t largest_config = 16 * megabyte;
constexpr std::size_t deepest_nesting = 16;

std::string read_as_utf8(const std::string& file) {
  const Descriptor input(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  if (!input.is_open()) throw InputError(file + ": " + std::strerror(errno));
  std::string text = read_up_to(input.get(), largest_config + 1);
  if (text.size() > largest_config) throw InputError(file + ": over 16 MB; is it a config?");
  text = decoded_text(text, file);
  while (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark that `copy` appends.
  return text;
}

struct Position {
  int line = 1;
  int token_line = 1;  ///< Of the last character read that is not blank.
};

/// Tells us how far the parser has read, which it does not say itself.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return *at; }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
  CountingIterator& operator++() {
    if (*at == '\n') ++position->line;
    if (static_cast<unsigned char>(*at) > ' ') position->token_line = position->line;
    ++at;
    return *this;
  }

  const char* at;
  Position* position;
};

/// The library's message without its error number and position, and with advice on common slips.
std::string syntax_cause(const std::string& message) {
  const auto has = [&](const char* part) { return message.find(part) != message.npos; };
  if (has("ill-formed UTF-8")) return "this is not UTF-8; save the file as UTF-8 or UTF-16";
  const std::size_t start = has(" - ") ? message.find(" - ") + 3 : message.find("] ") + 2;
  std::string cause = printable(valid_utf8(message.substr(start, 200)));
  if (has("unexpected ']'; expected '['") || has("unexpected '}'; expected string")) {
    cause += " (JSON allows no comma after the last item)";
  }
  if (has("after backslash")) cause += " (JSON writes a backslash as \\\\)";
  return cause;
}

}  // namespace

std::string place_of(const std::string& object, const std::string& key) {
  return object.empty() ? key : object + '.' + key;
}

std::string place_of(const std::string& array, std::size_t index) {
  return array + '[' + std::to_string(index) + ']';
}

Document::Document(const std::filesystem::path& file) : file_(file.string()) {
  struct Container {
    std::string place;
    bool is_array = false;
    std::size_t items = 0;
    std::string key{};
  };
  std::vector<Container> open;
  Position position;
  const auto note = [&](int /*depth*/, Json::parse_event_t event, Json& value) {
    using Event = Json::parse_event_t;
    if (event == Event::object_end || event == Event::array_end) {
      open.pop_back();
      return true;
    }
    if (event == Event::key) open.back().key = value.get<std::string>();
    std::string place;
    if (!open.empty()) {
      Container& parent = open.back();
      place = parent.is_array ? place_of(parent.place, parent.items++)
                              : place_of(parent.place, parent.key);
    }
    const bool is_new = lines_.emplace(place, position.token_line).second;
    if (event == Event::key && !is_new) {
      lines_[place] = position.token_line;
      fail(place, "this key is given twice");
    }
    if (value.is_string() && value.get<std::string>().find('\0') != std::string::npos) {
      fail(place, "text may not hold a NUL character");
    }
    if (event == Event::object_start || event == Event::array_start) {
      if (open.size() == deepest_nesting) fail(place, "nested too deeply for a config");
      open.push_back({place, event == Event::array_start});
    }
    return true;
  };
  const std::string text = read_as_utf8(file_);
  try {
    root_ = Json::parse(CountingIterator{text.data(), &position},
                        CountingIterator{text.data() + text.size(), &position}, note,
                        /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const Json::exception& error) {
    throw InputError(file_ + ':' + std::to_string(position.token_line) + ": " +
                     syntax_cause(error.what()));
  }
}

void Document::fail(const std::string& place, const std::string& cause) const {
  const auto line = lines_.find(place);
  throw InputError(printable(file_ + ':' + std::to_string(line == lines_.end() ? 1 : line->second) +
                             ": " + (place.empty() ? "" : place + ": ") + cause));
}

}  // namespace seesaw
