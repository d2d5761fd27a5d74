# Makes the package for Debian and Ubuntu. It suits the release that it is made on.
# shellcheck shell=sh source=packaging/common.sh
. "$SOURCE/packaging/common.sh"

# Whoever passes the package on should set these, as for Debian's own tools.
maintainer="${DEBFULLNAME:-The starhop authors} <${DEBEMAIL:-starhop@maintainer.invalid}>"
architecture=$(dpkg --print-architecture)
package=$PWD/starhop_${VERSION}_$architecture.deb
root=$work/debian/starhop
doc=$root/usr/share/doc/starhop

install_into "$root/usr" starhop zshcompletiondir=/share/zsh/vendor-completions
cp "$SOURCE/README.md" "$doc"
cp -R "$SOURCE/docs" "$doc"
cat - "$SOURCE/LICENSE" >"$doc/copyright" <<END
The program is linked with GNU Readline, and so may be passed on only under the
GNU General Public License, version 3 or later; see /usr/share/common-licenses/GPL-3.
starhop's own sources are under this licence:

END
cat >"$doc/changelog" <<END
starhop ($VERSION) unstable; urgency=medium

  * Release $VERSION. The changes are in the history of the sources.

 -- $maintainer  $(date -R -u -d "@$SOURCE_DATE_EPOCH")
END
gzip -9n "$doc/changelog" "$root"/usr/share/man/man?/*
chmod -R u=rwX,go=rX "$root"

mkdir "$root/DEBIAN"
: >"$work/debian/control" # dpkg-shlibdeps expects a source package around it
# An older xxHash has the same functions, but gives other hashes.
linked=$(cd "$work" && dpkg-shlibdeps -O -xlibxxhash0 "$root/usr/bin/starhop")
linked="$linked, libxxhash0 (>= 0.8.0)"
loaded='libcurl4 (>= 7.66.0) | libcurl3-gnutls (>= 7.66.0), ca-certificates'
if uses_isal; then
    loaded="$loaded, libisal2 (>= 2.30.0)"
fi

cat >"$root/DEBIAN/control" <<END
Package: starhop
Version: $VERSION
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du --apparent-size -sk "$root/usr" | cut -f1)
Depends: ${linked#shlibs:Depends=}, $loaded
Suggests: bash-completion, wl-clipboard | xclip | xsel
Section: utils
Priority: optional
Description: offline explorer for the star systems of Elite Dangerous
 starhop keeps the 200 million known systems in a database of 2 GB, which it
 builds from a public dump. In a terminal it finds systems by name, shows their
 neighbours in a list and on a map, follows the game's journal, and plots
 routes for ships and fleet carriers. Scripts get the same answers as a table,
 JSON or CSV.
END
(cd "$root" && find usr -type f | LC_ALL=C sort | xargs md5sum >DEBIAN/md5sums)
dpkg-deb --root-owner-group -Zxz --build "$root" "$package" >/dev/null
echo "$package"
