# Bash completion for starhop: commands, options, star classes and system names.
# shellcheck shell=bash

# Offers the next segments of a name. The word is unquoted by hand, and never evaluated.
_starhop_names() {
    local word=$1 quote='' text=$1 line name
    shift
    case $word in
    \"* | \'*) quote=${word:0:1} text=${word:1} ;;
    *) text=${word//\\/} ;;
    esac
    [[ -n $text ]] || return 0
    while IFS= read -r line; do
        [[ $line =~ ^\ *[0-9]+\ \ (.*)$ ]] || continue
        name=${BASH_REMATCH[1]}
        if [[ $name == *' ...' ]]; then
            name=${name%...}
            compopt -o nospace 2>/dev/null
        fi
        case $quote in
        \") name=${name//\\/\\\\} name=${name//\"/\\\"} name=${name//\$/\\\$} name=${name//\`/\\\`} ;;
        \') name=${name//\'/\'\\\'\'} ;;
        *) printf -v name %q "$name" ;;
        esac
        COMPREPLY+=("$name")
    done < <("$@" complete --segments --limit 200 -- "$text" 2>/dev/null)
}

_starhop_words() {
    local word
    for word in $2; do
        [[ $word != "$1"* ]] || COMPREPLY+=("${3-}$word")
    done
}

_starhop() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command='' commands folder i
    local -a program=("${COMP_WORDS[0]}")
    COMPREPLY=()
    commands=$("${program[@]}" --help 2>/dev/null | sed -n 's/^  \([a-z]\{1,\}\) .*/\1/p' | tr '\n' ' ')
    for ((i = 1; i < COMP_CWORD; i++)); do
        case ${COMP_WORDS[i]} in
        --db)
            folder=${COMP_WORDS[i + 1]}
            [[ $folder != = ]] || folder=${COMP_WORDS[i + 2]}
            program+=(--db "${folder/#\~/$HOME}")
            ;;
        --demo) program+=(--demo) ;;
        *) [[ -n $command || " $commands" != *" ${COMP_WORDS[i]} "* ]] || command=${COMP_WORDS[i]} ;;
        esac
    done

    case $before in
    --db | --cache | --journal | --output) return 0 ;; # bash offers files
    --format) _starhop_words "$word" 'json csv flat' ;;
    --class)
        _starhop_words "${word##*,}" 'scoopable main-sequence giant brown-dwarf carbon white-dwarf wolf-rayet
            proto neutron black-hole planet unknown O B A F G K M L T Y N BH' "${word%"${word##*,}"}"
        ;;
    *)
        if [[ $word == --* ]]; then
            _starhop_words "$word" "$("${program[0]}" ${command:+"$command"} --help | grep -o -e '^  --[a-z-]*')"
            return 0
        fi
        [[ -n $command ]] || _starhop_words "$word" "$commands"
        case $command in
        '' | show | complete | search | near | route)
            ((${#COMPREPLY[@]})) || _starhop_names "$word" "${program[@]}"
            ;;
        esac
        ;;
    esac
}

complete -o default -F _starhop starhop
