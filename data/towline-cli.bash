# shellcheck shell=bash
# Completion for towline-cli. Commands, options and their choices come from its --help.

_towline_cli() {
  local program=$1 word=$2 before=$3 words='' prefix='' help value

  # Bash splits --option=value into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')"
  else
    help=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    [[ $before == --* ]] && value=$(grep -oE -- " $before=[^ ]+" <<<"$help" | cut -d= -f2)
    case $before:$value in
      --method:* | --methods:*)
        words='partial regenerate right-shift left-shift insert optimize recommend'
        [[ ${COMP_WORDS[1]} == plan ]] && words='optimize steady atc'
        [[ $word == *,* ]] && prefix=${word%,*},
        ;;
      *:*\|*) words=${value//|/ } ;;
      *:FILE | *:)
        if [[ $word != -* ]]; then
          compopt -o default 2>/dev/null
          return 0
        fi
        words=$(grep -oE -- '^  (-., )?--[a-z-]+' <<<"$help" | grep -oE -- '--.*')
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$words" -- "${word#"$prefix"}")
}

complete -F _towline_cli towline-cli
