# What deb.sh and tarball.sh share. make runs them in the build folder, and sets MAKE, VERSION and
# SOURCE. Each prints the path of what it made.
# shellcheck shell=sh
set -eu
umask 022

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# With one date for every file, the same program always gives the same package.
: "${SOURCE_DATE_EPOCH:=$(git -C "$SOURCE" log -1 --format=%ct 2>/dev/null || date -r "$SOURCE/configure.ac" +%s)}"
export SOURCE_DATE_EPOCH

# usage: install_into FOLDER PROGRAM [MAKE ARGUMENT]...
# Fills FOLDER/bin and FOLDER/share, whatever folders were given to configure.
install_into() {
    folder=$1 program=$2
    shift 2
    $MAKE --silent install-data DESTDIR="$folder" datadir=/share mandir=/share/man "$@" >/dev/null
    mkdir -p "$folder/bin" "$folder/share/doc/starhop"
    strip --remove-section=.comment -o "$folder/bin/starhop" "$program"
    chmod 755 "$folder/bin/starhop"
}

# The program loads it with dlopen, so no tool can tell from the program itself.
uses_isal() {
    grep -q '^#define HAVE_ISAL' config.h
}
