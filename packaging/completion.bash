# Completion for weald. It reads the program's own help, so it is never out of date.
# shellcheck shell=bash

_weald() {
    local -r program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} last=${COMP_WORDS[COMP_CWORD - 1]}
    local -a command=("${COMP_WORDS[1]}")
    local choices=
    [[ ${COMP_WORDS[1]} == bench ]] && command+=("${COMP_WORDS[2]-}")
    if ((COMP_CWORD == 1)); then
        choices=$("$program" --help | sed -nE 's/^  ([a-z]+) .*/\1/p' | uniq)
    elif ((COMP_CWORD == ${#command[@]})); then
        choices=$("$program" --help | sed -nE 's/^  bench ([a-z]+) .*/\1/p')
    elif [[ $word == -* ]]; then
        choices="--help $("$program" "${command[@]}" --help 2>/dev/null | sed -nE 's/^  (-[-a-z]+).*/\1/p')"
    elif [[ $last == --sampler ]]; then
        choices="naive cell exact"
    elif [[ $last == --quality ]]; then
        choices="low medium high auto"
    elif [[ $last == --stage ]]; then
        choices="string skeleton simplified rough frames mesh"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _weald weald
