#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

namespace seesaw {

using Json = nlohmann::json;

/// A JSON file that remembers where each value stands. A place is written as "variants[2].host".
class Document {
 public:
  /// Accepts comments, byte-order marks, UTF-16 and UTF-32. Throws InputError.
  explicit Document(const std::filesystem::path& file);

  const Json& root() const { return root_; }

  /// Throws InputError with the file, the line, the place and the cause.
  [[noreturn]] void fail(const std::string& place, const std::string& cause) const;

  /// Checks against a JSON Schema that uses only the keywords of configs/config.schema.json.
  void validate(const Json& schema) const;

 private:
  std::string file_;
  std::map<std::string, int> lines_;
  Json root_;
};

std::string place_of(const std::string& object, const std::string& key);
std::string place_of(const std::string& array, std::size_t index);

}  // namespace seesaw
