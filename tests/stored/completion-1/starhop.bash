# Bash completion for starhop: commands, options, star classes and system names.
# shellcheck shell=bash

# Offers the next segments of a name, whose earlier words may be arguments of their own.
# The word is unquoted by hand, and never evaluated.
_starhop_names() {
    local earlier=$1 word=$2 quote='' text line name
    shift 2
    case $word in
    \"* | \'*) quote=${word:0:1} text=${word:1} ;;
    *) text=${word//\\/} ;;
    esac
    [[ -n $earlier$text ]] || return 0
    while IFS= read -r line; do
        [[ $line =~ ^\ *[0-9]+\ \ (.*)$ ]] || continue
        name=${BASH_REMATCH[1]:${#earlier}}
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
    done < <("$@" complete --segments --limit 200 -- "$earlier$text" 2>/dev/null)
}

_starhop_words() {
    local word
    for word in $2; do
        [[ $word != "$1"* ]] || COMPREPLY+=("${3-}$word")
    done
}

_starhop() {
    local word=${COMP_WORDS[COMP_CWORD]} before='' command='' earlier='' help commands valued i
    local -a program=("${COMP_WORDS[0]}")
    COMPREPLY=()
    help=$("${program[0]}" --help 2>/dev/null)
    commands=$(sed -n 's/^  \([a-z]\{1,\}\) .*/\1/p' <<<"$help" | tr '\n' ' ')
    # `before` is an option that still waits for its value. Bash makes the = in --a=b a word.
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ -n $before ]]; then
            [[ ${COMP_WORDS[i]} != = ]] || continue
            [[ $before != --db ]] || program+=(--db "${COMP_WORDS[i]/#\~/$HOME}")
            before=''
        elif [[ ${COMP_WORDS[i]} == --* ]]; then
            [[ ${COMP_WORDS[i]} != --demo ]] || program+=(--demo)
            valued="  ${COMP_WORDS[i]} [A-Za-z]"
            [[ ! $help =~ $valued ]] || before=${COMP_WORDS[i]}
        elif [[ -z $command$earlier && " $commands" == *" ${COMP_WORDS[i]} "* ]]; then
            command=${COMP_WORDS[i]}
            help=$("${program[0]}" "$command" --help)
        elif [[ $command != route ]]; then
            earlier+="${COMP_WORDS[i]//\\/} "
        fi
    done
    [[ -z $before || $word != = ]] || word=''

    case $before in
    --via | --avoid | --near) _starhop_names '' "$word" "${program[@]}" ;;
    --format) _starhop_words "$word" 'json csv flat' ;;
    --class)
        _starhop_words "${word##*,}" 'scoopable main-sequence giant brown-dwarf carbon white-dwarf wolf-rayet
            proto neutron black-hole planet unknown O B A F G K M L T Y N BH' "${word%"${word##*,}"}"
        ;;
    --db | --cache | --journal | --output) ;; # bash offers files
    --*) compopt +o default 2>/dev/null ;;
    *)
        if [[ $word == --* ]]; then
            _starhop_words "$word" "$(grep -o -e '^  --[a-z-]*' <<<"$help")"
            return 0
        fi
        [[ -n $command$earlier ]] || _starhop_words "$word" "$commands"
        case $command in
        '' | show | complete | search | near | route)
            ((${#COMPREPLY[@]})) || _starhop_names "$earlier" "$word" "${program[@]}"
            ;;
        esac
        ;;
    esac
}

complete -o default -F _starhop starhop
