#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "harness/support/build_id.hpp"

namespace seesaw::cli {
namespace {

bool is_flag(const Option& option) { return option.name.starts_with('-'); }

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    if (letter == '\\') {
      escaped += "\\e";
    } else if (letter == '\'') {
      escaped += "\\(aq";
    } else {
      if (letter == '-') escaped += '\\';
      escaped += letter;
    }
  }
  return escaped;
}

std::string usage(const Option& option) {
  if (!option.value_name.empty()) return option.name + " " + option.value_name;
  return option.name +
         (std::holds_alternative<std::vector<std::string>*>(option.target) ? "..." : "");
}

std::string man_sections(const Command& command, const std::string& invocation) {
  std::string text;
  if (command.run) {
    std::string synopsis = invocation;
    std::string options;
    for (const Option& option : command.options) {
      if (option.required) synopsis += " " + usage(option);
      if (!option.required && !is_flag(option)) synopsis += " [" + usage(option) + "]";
      options += ".TP\n.B " + roff(usage(option)) + "\n" + roff(option.help) + ".\n";
    }
    text = ".SS " + roff(synopsis) + "\n" + roff(command.summary) + ".\n" + options +
           ".PP\nExample:\n.EX\n" + roff(command.example) + "\n.EE\n";
  }
  for (const Command& subcommand : command.subcommands) {
    if (subcommand.summary.empty()) continue;
    text += man_sections(subcommand, invocation + " " + subcommand.name);
  }
  return text;
}

std::string man_page(const Command& program) {
  return R"(.TH SEESAW 1 "" "seesaw )" + version() + R"(" "User Commands"
.SH NAME
seesaw \- exact maximum k-plex solver and benchmark harness
.SH SYNOPSIS
.B seesaw
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B seesaw \-\-version
.SH DESCRIPTION
A k-plex is a set of vertices in which each misses at most k members, itself included.
.B seesaw
finds a largest one, and runs the experiments of the paper
"Two New Upper Bounds for the Maximum k-plex Problem".
Results go to standard output; progress and warnings go to standard error.
.SH COMMANDS
)" + man_sections(program, program.name) +
         R"(.SH EXIT STATUS
0 for a result, a timeout included; 2 for bad input or usage; 1 for any other failure;
130 after Ctrl-C.
.SH ENVIRONMENT
.TP
.B SEESAW_DATA
A folder in which graphs are looked up by name, and to which they are downloaded.
.TP
.B SEESAW_INSTRUCTION_SET
The form of the kernels to use: avx512, avx2, neon or baseline.
.TP
.B SEESAW_MIRROR
A server to download graphs from.
.TP
.B SEESAW_PYTHON
The Python interpreter that makes reports.
.SH FILES
.TP
.I ~/.local/share/seesaw/data
Downloaded graphs, unless XDG_DATA_HOME moves them.
.SH SEE ALSO
The manual in
.I share/doc/seesaw
under the installation prefix.
)";
}

/// Branches of a bash `case` on "COMMAND:PREVIOUS_WORD".
std::string completion_cases(const Command& command, const std::string& invocation) {
  const std::string start = "    '" + invocation + ":";
  std::string cases;
  std::string flags = "--help";
  std::string words;
  for (const Command& subcommand : command.subcommands) {
    if (subcommand.summary.empty()) continue;
    cases += completion_cases(subcommand, invocation + " " + subcommand.name);
    words += " " + subcommand.name;
  }
  for (const Option& option : command.options) {
    if (is_flag(option)) flags += " " + option.name;
    std::string suggestions;
    for (const std::string& suggestion : option.suggestions) suggestions += " " + suggestion;
    if (!is_flag(option)) {
      words += suggestions;
    } else if (!option.value_name.empty()) {
      cases += start + option.name + "') words='";
      cases += suggestions + "' ;;\n";
    }
  }
  if (invocation == "seesaw") flags += " --version";
  return cases + start + "'*) words='" + words + "' flags='" + flags + "' ;;\n";
}

std::string bash_completion(const Command& program) {
  return R"bash(# bash completion for seesaw. Where it has no words, the shell offers files.
_seesaw() {
  local current=${COMP_WORDS[COMP_CWORD]} command=seesaw words='' flags=''
  ((COMP_CWORD > 1)) && command+=" ${COMP_WORDS[1]}"
  ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == data ]] && command+=" ${COMP_WORDS[2]}"
  case "$command:${COMP_WORDS[COMP_CWORD - 1]}" in
)bash" + completion_cases(program, program.name) +
         R"bash(  esac
  [[ $current == -* ]] && words=$flags
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _seesaw seesaw
)bash";
}

}  // namespace

Command describe_command(const Command& program) {
  const auto bash = std::make_shared<bool>(false);
  return {.name = "describe",
          .summary = "",
          .options = {{"--bash", "", "Print the bash completion, not the man page", bash.get()}},
          .run = [bash, &program] {
            std::fputs((*bash ? bash_completion(program) : man_page(program)).c_str(), stdout);
            return exit_result;
          }};
}

}  // namespace seesaw::cli
