#!/usr/bin/env bash
# Installs the .deb and the tarball, does the main job with each as an ordinary
# user in another folder with no display, and removes them.
# shellcheck source=packaging/common.sh
. "$(dirname "$0")/../common.sh"

arch=$(dpkg --print-architecture)
if dpkg-query -W -f '${db:Status-Status}' fairta 2>/dev/null | grep -qx installed; then
	fail "FairTA is installed on this machine, and the check would remove it"
fi

home="$scratch/a home"
mkdir "$home"
as_root=(sudo)
as_user=(env -i "HOME=$home" PATH=/usr/bin:/bin LANG=C.UTF-8)
if [ "$(id -u)" = 0 ]; then
	as_root=()
	as_user=(setpriv --reuid nobody --regid nogroup --clear-groups "${as_user[@]}")
	chmod 755 "$scratch"
	chown nobody "$home"
fi
cd "$home"

cleanup() { "${as_root[@]}" dpkg --purge fairta >/dev/null 2>&1 || true; }
"${as_root[@]}" dpkg --install "$dist/fairta_${version}_$arch.deb" >/dev/null
grep -q 'application/x-fairta:\*.fairta' /usr/share/mime/globs2 || fail "the file type is not registered"
grep -q 'application/x-fairta=fairta.desktop' /usr/share/applications/mimeinfo.cache || fail "no program opens the file type"
check_command_line "${as_user[@]}" fairta
"${as_root[@]}" dpkg --remove fairta >/dev/null
[[ ! -e /usr/bin/fairta && -f "Département été.fairta" ]] || fail "removal left the program, or took a project"
echo "ok: the .deb installs, runs and is removed"

rm -f ./*
"${as_user[@]}" tar -xz <"$dist/fairta-$version-linux-$arch.tar.gz"
"${as_user[@]}" "./fairta-$version/install.sh"
desktop-file-validate .local/share/applications/fairta.desktop
check_command_line "${as_user[@]}" .local/bin/fairta
"${as_user[@]}" "./fairta-$version/install.sh" --remove
[ -z "$(find .local -type f -name '*fairta*')" ] || fail "removal left files behind"
echo "ok: the tarball installs, runs and is removed"
