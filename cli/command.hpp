#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace seesaw::cli {

inline constexpr int exit_result = 0;     ///< A timeout is a result too.
inline constexpr int exit_failure = 1;    ///< Also for any exception but InputError.
inline constexpr int exit_bad_input = 2;  ///< Also for InputError and for bad usage.
inline constexpr int exit_interrupted = 130;

/// One argument of a command. The parser, --help, the man page and the bash completion are all made
/// from these, so that only parse.cpp has to compile CLI11.
struct Option {
  /// "GRAPH" for a positional argument, else the flag: "-k" or "--cutoff".
  std::string name;
  /// What --help calls the flag's value, such as "SECONDS", or "A B" for a list of pairs. Empty for
  /// positionals and switches.
  std::string value_name;
  std::string help;
  /// Where the value goes; untouched if it is not given. A bool makes a switch. Numbers are
  /// decimal, finite and not negative. A list takes the remaining positionals, or a flag given many
  /// times.
  std::variant<bool*, int*, std::optional<int>*, std::optional<double>*, std::string*,
               std::vector<std::string>*>
      target;
  bool required = false;
  /// Offered by the bash completion. The command checks the value itself.
  std::vector<std::string> suggestions{};
};

/// The targets of `options` live in an object that `run` keeps alive:
///
///   auto arguments = std::make_shared<Arguments>();
///   return {.name = "status", .summary = "...", .example = "seesaw status results/quick.db",
///           .options = {{"DB", "", "The result database", &arguments->database, true}},
///           .run = [arguments] { return print_status(*arguments); }};
///
/// Commands are described before one is chosen, so describing one must cost next to nothing.
struct Command {
  std::string name;
  std::string summary;  ///< One line. An internal command has none, and is left out of the help.
  std::string example{};
  std::vector<Option> options{};
  std::function<int()> run{};  ///< Returns the exit status, or throws.
  std::vector<Command> subcommands{};
};

}  // namespace seesaw::cli
