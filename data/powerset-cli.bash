# shellcheck shell=bash
# Commands and options come from the program's own help, so they cannot fall behind it.

_powerset_cli() {
  local program=$1 current=$2 previous=$3 words=
  if [[ $COMP_CWORD == 1 ]]; then
    words=$(LC_ALL=C "$program" --help | sed -n 's/^  \([a-z-]*\)  .*/\1/p')
  elif [[ $current == -* ]]; then
    words=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z-]*')
  elif [[ $previous == --to ]]; then
    words=$(LC_ALL=C "$program" convert --help | sed -n 's/,//g; s/^Formats: //p')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n "s/.*$previous=\([a-z]*|[a-z|]*\).*/\1/p" | tr '|' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _powerset_cli powerset-cli
