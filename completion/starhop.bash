# Bash completion for starhop. The program works out and quotes the offers, so a new command or
# option needs no change here. Nothing that was typed, and no name, is ever evaluated.
# shellcheck shell=bash

_starhop() {
    local option=''
    COMPREPLY=()
    {
        IFS= read -r option
        mapfile -t COMPREPLY
    } < <(command "${1/#\~\//"$HOME"/}" __complete bash "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
    if [[ -n $option ]]; then
        compopt -o "$option"
    fi
}

complete -F _starhop starhop
