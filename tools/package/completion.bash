# Bash completion for tutti. The commands, the options and their values are read from --help.
# shellcheck shell=bash

# Prints a line for each option of `tutti [COMMAND] --help`: its name, then what it takes, if anything.
_tutti_options() {
  local line name entry='^  (-[^ ]+)( ([^ ]+))?'
  while IFS= read -r line; do
    [[ $line =~ $entry ]] || continue
    for name in ${BASH_REMATCH[1]//,/ }; do
      echo "$name ${BASH_REMATCH[3]}"
    done
  done < <("$@" --help 2>/dev/null)
}

# Offers those of the words in $1 that start with $2.
_tutti_offer() {
  mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Offers the folders that start with $2, and the files whose extension matches the expression $1.
_tutti_offer_files() {
  local path
  compopt -o filenames 2>/dev/null
  while IFS= read -r path; do
    [[ -d ${path/#\~/$HOME} || ${path,,} =~ $1$ ]] && COMPREPLY+=("$path")
  done < <(compgen -f -- "$2")
}

_tutti() {
  local program=${1/#\~/$HOME} current=$2 previous=$3
  local commands command='' word name value options=''
  local files='\.(iml|kib|jt|jypa|oj|o|a|so[.0-9]*)'
  COMPREPLY=()
  # Bash splits --name=value into three words.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

  commands=$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\)  .*/\1/p')
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word == --lang ]] && files=''
    [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]] && command=$word
  done

  while read -r name value; do
    if [[ $name == "$previous" && -n $value ]]; then
      case $value in
      PATH | FILE) _tutti_offer_files '' "$current" ;;
      # A word in capitals stands for a value of the user's own.
      *) _tutti_offer "$(tr '|' '\n' <<<"$value" | grep -v '[[:upper:]]')" "$current" ;;
      esac
      return 0
    fi
    # A short option is joined to each of its values, as in -O2.
    [[ $name == -? && $value == *'|'* ]] && name="$name${value//|/ $name}"
    options+=" $name"
  done < <(
    [[ -n $command ]] || _tutti_options "$program"
    _tutti_options "$program" "${command:-run}"
  )

  if [[ $current == -* ]]; then
    _tutti_offer "$options" "$current"
  elif [[ $command != lsp ]]; then
    [[ -n $command ]] || _tutti_offer "$commands" "$current"
    _tutti_offer_files "$files" "$current"
  fi
  return 0
}

complete -F _tutti tutti
