#include <cmath>

#include "graph/names.hpp"
#include "harness/config/document.hpp"
#include "harness/support/text.hpp"

// General validators say only that no alternative matched. This one picks the alternative that the
// user meant, and names the nearest right key.
namespace seesaw {
namespace {

bool has_type(const Json& value, const std::string& type) {
  if (type != "integer") return type == value.type_name();
  return value.is_number() && std::trunc(value.get<double>()) == value.get<double>();
}

std::string described(const std::string& type) {
  if (type == "integer") return "a whole number";
  if (type == "array") return "a list";
  if (type == "boolean") return "true or false";
  return (type == "object" ? "an " : "a ") + type;
}

std::string described(const Json& value) {
  return value.is_structured() ? described(std::string(value.type_name())) : value.dump();
}

class Validator {
 public:
  Validator(const Document& document, const Json& schema) : document_(document), root_(schema) {}

  void check(const Json& value, const Json& reference, const std::string& place) const {
    const Json& schema = resolved(reference);
    if (schema.contains("anyOf")) return check(value, intended(value, schema, place), place);
    const auto type = schema["type"].get<std::string>();
    if (!has_type(value, type)) {
      document_.fail(place, "expected " + described(type) + ", not " + described(value));
    }
    if (value.is_object()) check_object(value, schema, place);
    if (value.is_number()) check_range(value, schema, place);
    if ((schema.contains("minItems") && value.empty()) ||
        (schema.contains("minLength") && value.get<std::string>().empty())) {
      document_.fail(place, "may not be empty");
    }
    for (std::size_t i = 0; value.is_array() && i < value.size(); ++i) {
      check(value[i], schema["items"], place_of(place, i));
    }
  }

 private:
  const Json& resolved(const Json& schema) const {
    if (!schema.contains("$ref")) return schema;
    const auto reference = schema["$ref"].get<std::string>();
    return root_["$defs"].at(reference.substr(reference.rfind('/') + 1));
  }

  /// The alternative of the right type that knows most of the value's keys.
  const Json& intended(const Json& value, const Json& schema, const std::string& place) const {
    const Json* best = nullptr;
    int most_keys = -1;
    std::vector<std::string> expected;
    for (const Json& reference : schema["anyOf"]) {
      const Json& option = resolved(reference);
      const auto type = option["type"].get<std::string>();
      if (expected.empty() || expected.back() != described(type)) {
        expected.push_back(described(type));
      }
      if (!has_type(value, type)) continue;
      int keys = 0;
      if (value.is_object()) {
        for (const auto& item : value.items()) keys += option["properties"].count(item.key());
      }
      if (keys > most_keys) {
        most_keys = keys;
        best = &option;
      }
    }
    if (best != nullptr) return *best;
    document_.fail(place, "expected " + join(expected, " or ") + ", not " + described(value));
  }

  void check_object(const Json& value, const Json& schema, const std::string& place) const {
    const Json& properties = schema["properties"];
    for (const auto& item : value.items()) {
      if (!properties.contains(item.key())) {
        document_.fail(place_of(place, item.key()), "unknown key '" + item.key() +
                                                        "'; did you mean '" +
                                                        nearest_key(item.key(), properties) + "'?");
      }
      check(item.value(), properties[item.key()], place_of(place, item.key()));
    }
    for (const Json& required : schema["required"]) {
      const auto key = required.get<std::string>();
      if (!value.contains(key)) document_.fail(place, "the key '" + key + "' is missing");
    }
  }

  /// "cutoff" is nearer to "cutoff_seconds" than its edit distance says.
  static std::string nearest_key(const std::string& key, const Json& properties) {
    std::vector<std::string> all;
    std::vector<std::string> same_start;
    for (const auto& item : properties.items()) {
      all.push_back(item.key());
      if (item.key().starts_with(lower_case(key).substr(0, 4))) same_start.push_back(item.key());
    }
    return nearest_name(key, same_start.empty() ? all : same_start);
  }

  void check_range(const Json& value, const Json& schema, const std::string& place) const {
    const auto require = [&](const char* keyword, const std::string& words, auto holds) {
      if (!schema.contains(keyword)) return;
      const auto limit = schema[keyword].get<double>();
      if (holds(value.get<double>(), limit)) return;
      document_.fail(place, "must be " + words + shortest(limit) + ", not " + value.dump());
    };
    require("minimum", "at least ", std::greater_equal{});
    require("exclusiveMinimum", "above ", std::greater{});
    require("maximum", "at most ", std::less_equal{});
  }

  const Document& document_;
  const Json& root_;
};

}  // namespace

void Document::validate(const Json& schema) const {
  Validator(*this, schema).check(root_, schema, "");
}

}  // namespace seesaw
