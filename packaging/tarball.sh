# Makes the tarball that runs from any folder. It is made on Debian or Ubuntu, whose packages supply
# the static libraries and their licences, and needs at most the glibc that it is made with.
# shellcheck shell=sh source=packaging/common.sh
. "$SOURCE/packaging/common.sh"

name=starhop-$VERSION-linux-$(uname -m)
root=$work/$name
doc=$root/share/doc/starhop
libraries='libreadline-dev libncurses-dev zlib1g-dev libyajl-dev libxxhash-dev'

install_into "$root" packaging/starhop
cp "$SOURCE/LICENSE" "$SOURCE/README.md" "$doc"
cp -R "$SOURCE/docs" "$doc"

# Debian has no static ISA-L. The program looks for it here, and does without if it is moved.
if uses_isal; then
    libraries="$libraries libisal-dev"
    mkdir -p "$root/lib/starhop"
    cp "$(pkg-config --variable=libdir libisal)/libisal.so.2" "$root/lib/starhop"
fi

# For a system that has no description of its terminal.
mkdir -p "$root/share/starhop/terminfo"
for terminal in xterm xterm-256color screen screen-256color tmux tmux-256color linux vt100; do
    infocmp -x "$terminal" >"$work/terminal"
    tic -x -o "$root/share/starhop/terminfo" "$work/terminal"
done

mkdir "$doc/licences"
for library in $libraries; do
    origin=$(dpkg-query -W -f '${source:Package}' "$library")
    cp "/usr/share/doc/$library/copyright" "$doc/licences/$origin"
    dpkg-query -W -f '  ${source:Package} ${source:Version}\n' "$library" >>"$work/origins"
done
# Those files refer to the common licences instead of quoting them.
grep -oh '/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$doc"/licences/* | sort -u |
    xargs cp -t "$doc/licences"

glibc=$(find "$root" \( -path '*/bin/starhop' -o -name '*.so.*' \) -exec objdump -T {} + |
    grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)
# shellcheck source=/dev/null
distribution=$(. /etc/os-release && echo "$PRETTY_NAME")
cat >"$root/README" <<END
starhop $VERSION, an offline explorer for the star systems of Elite Dangerous

It runs from this folder, wherever that is, and writes nothing in it. It needs
Linux on $(uname -m) with glibc ${glibc#GLIBC_} or later, and for downloads libcurl 7.66 or later.

  bin/starhop --demo                explore a made-up galaxy
  bin/starhop                       download and build the real one
  man share/man/man1/starhop.1      the manual; see SHELL COMPLETION for the Tab key

starhop's sources are under the MIT licence. This program contains GNU Readline,
and so is under the GNU General Public License, version 3 or later: whoever
passes it on must offer the sources too. It was made from starhop $VERSION and
these source packages of $distribution:

$(cat "$work/origins")

The licences are in share/doc/starhop.
END

chmod -R u=rwX,go=rX "$root"
tar -C "$work" --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$SOURCE_DATE_EPOCH" \
    -cf "$work/$name.tar" "$name"
gzip -9n <"$work/$name.tar" >"$name.tar.gz"
echo "$PWD/$name.tar.gz"
