# shellcheck shell=bash

# block PAGE LANGUAGE N prints the Nth code block in that language, and fails if there is none.
block() {
  awk -v fence="\`\`\`$2" -v wanted="$3" '
    inside && $0 == "```" { exit }
    inside { print }
    $0 == fence && ++count == wanted { inside = 1 }
    END { exit !inside }' "$1"
}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
