#include "harness/config/config.hpp"

#include "graph/io/write.hpp"
#include "graph/names.hpp"
#include "harness/config/document.hpp"
#include "harness/config/pattern.hpp"
#include "harness/config/placeholders.hpp"
#include "harness/data/catalogue.hpp"
#include "harness/schemas.hpp"
#include "solvers/variants.hpp"

namespace seesaw {
namespace {

std::string text(const Json& object, const char* key, const std::string& otherwise = "") {
  return object.contains(key) ? object[key].get<std::string>() : otherwise;
}

int whole(const Json& object, const char* key, int otherwise) {
  return object.contains(key) ? object[key].get<int>() : otherwise;
}

std::vector<int> numbers(const Json& object, const char* key, const std::vector<int>& otherwise) {
  if (!object.contains(key)) return otherwise;
  if (!object[key].is_array()) return {object[key].get<int>()};
  std::vector<int> list;
  for (const Json& item : object[key]) list.push_back(item.get<int>());
  return list;
}

ReadOptions read_options(const Json& item) {
  if (!item.is_object()) return {};
  ReadOptions options{text(item, "format"), text(item, "columns"), text(item, "sheet")};
  if (item.contains("weight"))
    options.weight = item["weight"].is_string() ? text(item, "weight")
                                                : std::to_string(whole(item, "weight", 0));
  if (item.contains("min_weight")) options.min_weight = item["min_weight"].get<double>();
  options.absolute = item.value("absolute", false);
  options.mutual = item.value("mutual", false);
  options.names = item.value("names", false);
  return options;
}

std::string chosen(const std::string& kind, const std::string& name,
                   const std::vector<std::string>& choices) {
  return choices[find_name(kind, name, choices)];
}

bool counts_from_one(const std::string& format) {
  return format.starts_with("dimacs") || format == "metis" || format == "mtx" || format == "pajek";
}

class ConfigReader {
 public:
  explicit ConfigReader(const std::filesystem::path& file)
      : document_(file), root_(document_.root()) {
    document_.validate(Json::parse(config_schema));
    config_.file = file.string();
    config_.settings = {.name = text(root_, "name", file.stem().string()),
                        .json = root_.dump(),
                        .folder = std::filesystem::absolute(file).parent_path().string(),
                        .memory_mb = whole(root_, "memory_mb", 0),
                        .skip_hopeless = root_.value("skip_hopeless", false)};
  }

  Config read() && {
    if (root_.contains("cutoff_seconds")) {
      config_.settings.cutoff_seconds = root_["cutoff_seconds"].get<double>();
    }
    config_.repeats = whole(root_, "repeats", 1);
    config_.jobs = whole(root_, "jobs", 0);
    config_.shuffles = {0};
    for (int i = 0; i < whole(root_, "shuffles", 0); ++i) {
      config_.shuffles.push_back(whole(root_, "seed", 1) + i);
    }
    for (std::size_t i = 0; i < root_["variants"].size(); ++i) {
      add_variant(root_["variants"][i], place_of("variants", i));
    }
    for (std::size_t i = 0; i < root_["instances"].size(); ++i) {
      add_instance(root_["instances"][i], place_of("instances", i));
    }
    if (root_.contains("compare")) {
      config_.compare = config_.variants[listed_variant(root_["compare"], "compare")].name;
    }
    return std::move(config_);
  }

 private:
  /// Gives the errors of `action` a place in the file.
  template <class Action>
  std::invoke_result_t<Action> at(const std::string& place, Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      document_.fail(place, error.what());
    }
  }

  std::uint32_t listed_variant(const Json& name, const std::string& place) const {
    return at(place, [&] { return variant_position(config_.variants, name.get<std::string>()); });
  }

  SweepVariant builtin(const Json& item, const std::string& place) const {
    const Variant variant = at(place, [&] {
      if (item.is_string()) return find_variant(item.get<std::string>());
      return resolve_variant({text(item, "name"), text(item, "host"), text(item, "bound")});
    });
    const bool is_auto = variant.host == "auto";
    const int threads = whole(item, "threads", is_auto ? whole(root_, "threads", 1) : 1);
    if (threads > 1 && !is_auto) {
      document_.fail(place_of(place, "threads"), "only the host 'auto' can use several threads");
    }
    const Json definition = {
        {"host", variant.host}, {"bound", variant.bound}, {"threads", threads}};
    return {variant.name, definition.dump(), variant.host, variant.bound, threads, {}};
  }

  SweepVariant external(const Json& item, const std::string& place) const {
    ExternalSolver solver;
    for (const Json& argument : item["command"]) {
      const std::string where = place_of(place_of(place, "command"), solver.command.size());
      solver.command.push_back(argument.get<std::string>());
      at(where, [&] { fill_placeholders(solver.command.back(), {}); });
    }
    solver.input = at(place_of(place, "input"), [&] {
      return chosen("input format", text(item, "input", "dimacs"), writable_format_names());
    });
    const auto pattern = [&](const char* key, bool needs_group) {
      std::string source = text(item, key);
      if (!source.empty()) at(place_of(place, key), [&] { return Pattern(source, needs_group); });
      return source;
    };
    solver.size_pattern = pattern("size_pattern", true);
    solver.tree_pattern = pattern("tree_pattern", true);
    solver.upper_bound_pattern = pattern("upper_bound_pattern", true);
    solver.vertices_pattern = pattern("vertices_pattern", true);
    solver.timeout_pattern = pattern("timeout_pattern", false);
    solver.first_vertex = whole(item, "first_vertex", counts_from_one(solver.input) ? 1 : 0);
    solver.exit_codes = numbers(item, "exit_codes", {0});
    const int threads = whole(item, "threads", 1);

    // Spelling out a default must not make a new variant.
    Json definition = item;
    definition.erase("name");
    definition["input"] = solver.input;
    definition["first_vertex"] = solver.first_vertex;
    definition["exit_codes"] = solver.exit_codes;
    definition["threads"] = threads;
    return {text(item, "name"), definition.dump(), "", "", threads, solver};
  }

  void add_variant(const Json& item, const std::string& place) {
    SweepVariant variant = item.contains("command") ? external(item, place) : builtin(item, place);
    for (const SweepVariant& earlier : config_.variants) {
      if (lower_case(earlier.name) != lower_case(variant.name)) continue;
      if (earlier.definition == variant.definition) return;
      document_.fail(place, "another variant is already called '" + earlier.name + "'");
    }
    config_.variants.push_back(std::move(variant));
  }

  void add_instance(const Json& item, const std::string& place) {
    InstanceEntry entry{item.is_string() ? item.get<std::string>() : text(item, "graph"),
                        text(item, "name"),
                        text(item, "suite"),
                        read_options(item),
                        numbers(item, "k", numbers(root_, "k", {})),
                        {}};
    if (entry.k.empty()) document_.fail(place, "the key 'k' is missing, here and at the top");
    if (entry.graph.starts_with("suite:")) at(place, [&] { suite_entries(entry.graph.substr(6)); });
    if (!entry.options.format.empty()) {
      entry.options.format = at(place_of(place, "format"), [&] {
        return chosen("format", entry.options.format, format_names());
      });
    }
    if (item.contains("variants")) {
      for (const Json& name : item["variants"]) {
        const std::string where = place_of(place_of(place, "variants"), entry.variants.size());
        entry.variants.push_back(listed_variant(name, where));
      }
    } else {
      for (std::uint32_t i = 0; i < config_.variants.size(); ++i) entry.variants.push_back(i);
    }
    config_.instances.push_back(std::move(entry));
  }

  Document document_;
  const Json& root_;
  Config config_;
};

}  // namespace

Config read_config(const std::filesystem::path& file) { return ConfigReader(file).read(); }

std::uint32_t variant_position(const std::vector<SweepVariant>& variants, const std::string& name) {
  std::vector<std::string> names;
  names.reserve(variants.size());
  for (const SweepVariant& variant : variants) names.push_back(variant.name);
  return find_name("variant of this config", name, names);
}

}  // namespace seesaw
