# Fish completion for starhop. The program works out the offers, so a new command or option needs no
# change here. Nothing that was typed, and no name, is ever evaluated.

# Prints "files", "folders" or "words", and then the offers.
function __starhop_ask
    set -l before (commandline --tokenize --current-process --cut-at-cursor)
    set -l typed (commandline --current-token --cut-at-cursor | string unescape)
    set -l program (string replace --regex '^~/' "$HOME/" -- $before[1])
    set -e before[1]
    command --query $program
    and command $program __complete words $before "$typed" 2>/dev/null
end

function __starhop_wants_a_path
    contains -- (__starhop_ask)[1] files folders
end

function __starhop_offers
    set -l lines (__starhop_ask)
    set -e lines[1]
    string join \n -- $lines
end

complete --command starhop --no-files --arguments '(__starhop_offers)'
complete --command starhop --force-files --condition __starhop_wants_a_path
