#!/usr/bin/env bash
# make_deb.sh BUILD FOLDER: packs what `cmake --install BUILD` installs as a Debian package in
# FOLDER, and prints its path.
set -euo pipefail
umask 022

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
build=$(readlink -f "$1")
folder=$(readlink -f "$2")
declare version linked_packages
# shellcheck source=/dev/null
source "$build/package-facts"

# Beside the result, so that it can be renamed into place.
work=$(mktemp --directory "$folder/.package.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
tree=debian/tutti
documents=$tree/usr/share/doc/tutti
mkdir -p $tree/DEBIAN

# As a component, so as not to overwrite the list of files that the user has installed.
DESTDIR=$work/$tree cmake --install "$build" --prefix /usr --component tutti >/dev/null
strip --remove-section=.comment $tree/usr/bin/tutti $tree/usr/lib/tutti/tutti
strip --strip-debug --remove-section=.comment $tree/usr/lib/tutti/libtutti.a
install -D -m 644 "$here/lintian-overrides" $tree/usr/share/lintian/overrides/tutti
for package in "${linked_packages[@]}"; do
  [[ -f $documents/notices/$package.txt ]] || {
    echo "make_deb.sh: the licence notice /usr/share/doc/$package/copyright is missing" >&2
    exit 2
  }
done

# Whoever makes the package maintains it.
maintainer="${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@$(uname -n)}>"
sed "1a Maintainer: $maintainer" "$here/control" >debian/control
cat >debian/changelog <<CHANGELOG
tutti ($version) unstable; urgency=medium

  * Tutti $version.

 -- $maintainer  $(date --rfc-email --date="@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}")
CHANGELOG
cp debian/changelog $documents
gzip -9 --no-name $documents/changelog $tree/usr/share/man/man1/tutti.1

dpkg-shlibdeps $tree/usr/lib/tutti/tutti
sources=$(dpkg-query --show --showformat='${source:Package} (= ${source:Version}), ' \
  "${linked_packages[@]}")
dpkg-gencontrol -P$tree -Vlinked:Sources="$sources"
(cd $tree && find usr -type f -print0 | sort --zero-terminated | xargs -0 md5sum >DEBIAN/md5sums)

name=tutti_${version}_$(dpkg --print-architecture).deb
dpkg-deb --root-owner-group --build $tree "$name" >/dev/null
mv "$name" "$folder"
echo "$folder/$name"
