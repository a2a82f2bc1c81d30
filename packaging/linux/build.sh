#!/usr/bin/env bash
# Builds the .deb and the tarball.
# shellcheck source=packaging/common.sh
. "$(dirname "$0")/../common.sh"
packaging/need.sh build linux

arch=$(dpkg --print-architecture)
package=$scratch/package
usr=$package/usr
go build -ldflags '-s -w' -o "$usr/bin/fairta" .
install -Dm644 packaging/linux/fairta.desktop -t "$usr/share/applications"
install -Dm644 packaging/linux/fairta.xml -t "$usr/share/mime/packages"
install -Dm644 assets/icon.png "$usr/share/icons/hicolor/256x256/apps/fairta.png"
install -Dm644 assets/icon.svg "$usr/share/icons/hicolor/scalable/apps/fairta.svg"
mkdir -p "$usr/share/doc/fairta"
packaging/notices.sh linux >"$usr/share/doc/fairta/THIRD-PARTY-NOTICES.txt"
desktop-file-validate "$usr/share/applications/fairta.desktop"

cp -R "$usr" "$scratch/fairta-$version"
install packaging/linux/install.sh "$scratch/fairta-$version"
tar -C "$scratch" --owner 0 --group 0 -czf "$dist/fairta-$version-linux-$arch.tar.gz" "fairta-$version"

# dpkg-shlibdeps insists on a debian/control, though it reads nothing from it.
mkdir "$scratch/debian" "$package/DEBIAN"
touch "$scratch/debian/control"
libraries=$(cd "$scratch" && dpkg-shlibdeps --warnings=0 -O "$usr/bin/fairta")
cat >"$package/DEBIAN/control" <<CONTROL
Package: fairta
Version: $version
Architecture: $arch
Maintainer: ${MAINTAINER:-FairTA developers <fairta@localhost>}
Installed-Size: $(du -sk "$usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, libgl1-mesa-dri, shared-mime-info, hicolor-icon-theme
Suggests: fonts-noto-core, fonts-noto-cjk
Section: education
Priority: optional
Description: assign teaching assistants to courses fairly
 FairTA reads TAs' wishes, their grades and instructors' ratings, finds the
 allocation that is closest to fair, and explains every complaint that remains.
 It works offline.
CONTROL
dpkg-deb --root-owner-group --build "$package" "$dist/fairta_${version}_$arch.deb"
