#include "cli/parse.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <type_traits>

#include "graph/names.hpp"
#include "graph/numbers.hpp"
#include "harness/slurm/call.hpp"
#include "harness/support/build_id.hpp"
#include "seesaw/graph.hpp"
#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::cli {
namespace {

// CLI11's own conversion reads "010" as octal and accepts "nan".
template <typename Number>
Number to_number(const Option& option, const std::string& text) {
  std::optional<Number> number;
  if constexpr (std::is_integral_v<Number>) {
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number.emplace());
    if (error == std::errc::result_out_of_range) {
      throw InputError(option.name + ": " + text + " is out of range");
    }
    if (error != std::errc{} || stop != end) number.reset();
  } else {
    number = parse_double(text);
  }
  if (!number || !std::isfinite(*number) || *number < 0) {
    throw InputError(option.name + " takes a " + (std::is_integral_v<Number> ? "whole " : "") +
                     "number that is not negative, not '" + text + "'");
  }
  return *number;
}

struct Store {
  const Option& option;
  const std::vector<std::string>& values;

  void operator()(bool* target) const { *target = values.back() == "true"; }
  void operator()(int* target) const { *target = to_number<int>(option, values.back()); }
  template <typename Number>
  void operator()(std::optional<Number>* target) const {
    *target = to_number<Number>(option, values.back());
  }
  void operator()(std::string* target) const { *target = values.back(); }
  void operator()(std::vector<std::string>* target) const { *target = values; }
};

void add_option(CLI::App& app, const Option& option) {
  const auto store = [&option](const CLI::results_t& values) {
    std::visit(Store{option, values}, option.target);
    return true;
  };
  CLI::Option* const added = app.add_option(option.name, CLI::callback_t(store), option.help);
  added->type_name(option.value_name)->required(option.required);
  if (std::holds_alternative<bool*>(option.target)) {
    added->expected(0)->disable_flag_override();
  } else if (std::holds_alternative<std::vector<std::string>*>(option.target)) {
    if (added->get_positional()) added->expected(1, -1)->allow_extra_args();
    if (option.value_name.find(' ') != std::string::npos) added->type_size(2);
    added->take_all();
  } else if (!added->get_positional()) {
    added->take_last();
  }
}

void describe(CLI::App& app, const Command& command) {
  app.footer("Example:\n  " + command.example);
  for (const Option& option : command.options) add_option(app, option);
  for (const Command& subcommand : command.subcommands) {
    app.add_subcommand(subcommand.name, subcommand.summary)
        ->group(subcommand.summary.empty() ? "" : "Commands");
  }
}

const Command& find_subcommand(const Command& command, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& subcommand : command.subcommands) {
    if (subcommand.name == name) return subcommand;
    if (!subcommand.summary.empty()) names.push_back(subcommand.name);
  }
  throw InputError("there is no command '" + name + "'; did you mean '" +
                   nearest_name(name, names) + "'? --help lists them");
}

}  // namespace

const Command* parse(const Command& program, int argc, const char* const* argv) {
  // Only the chosen command is handed to CLI11, which keeps the start quick.
  const Command* command = &program;
  std::string invocation = program.name;
  for (; argc > 1 && !command->subcommands.empty() && argv[1][0] != '-'; --argc, ++argv) {
    command = &find_subcommand(*command, argv[1]);
    invocation += " " + command->name;
  }
  CLI::App app(command->summary, invocation);
  app.get_formatter()->column_width(26);
  app.get_formatter()->label("REQUIRED", "(required)");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  describe(app, *command);
  if (command == &program) app.set_version_flag("--version", "", "Print the version and exit");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    std::fputs(app.help().c_str(), stdout);
    return nullptr;
  } catch (const CLI::CallForVersion&) {
    std::printf("seesaw %s (commit %s, instruction set %s)\n", version().c_str(), commit().c_str(),
                std::string(engine::chosen_kernel()->instruction_set).c_str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see '" + invocation + " --help'");
  }
  if (!command->run) throw InputError("a command is required\n\n" + app.help());
  const CLI::Option* const slurm = app.get_option_no_throw("--slurm");
  if (slurm != nullptr && slurm->count() > 0) leave_instruction_set_to_tasks();
  engine::chosen_kernel();  // A wrong name is reported before a long download or reading.
  return command;
}

}  // namespace seesaw::cli
