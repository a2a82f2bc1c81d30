#!/usr/bin/env bash
# Builds a universal FairTA.app in a .dmg. It needs a Mac with Go and Xcode's
# command line tools, and has never been run.
#
# MACOS_IDENTITY names a "Developer ID Application" certificate to sign with.
# With APPLE_ID, APPLE_TEAM_ID and APPLE_APP_PASSWORD too, the .dmg is notarised.
# shellcheck source=packaging/common.sh
. "$(dirname "$0")/../common.sh"
[ "$(uname)" = Darwin ] || fail "the macOS package can be built only on a Mac"

app=$scratch/disk/FairTA.app
mkdir -p "$app/Contents/MacOS" "$app/Contents/Resources" "$scratch/fairta.iconset"
fill packaging/macos/Info.plist >"$app/Contents/Info.plist"
plutil -lint "$app/Contents/Info.plist"
packaging/notices.sh darwin >"$app/Contents/Resources/THIRD-PARTY-NOTICES.txt"

MACOSX_DEPLOYMENT_TARGET=$(plutil -extract LSMinimumSystemVersion raw "$app/Contents/Info.plist")
export MACOSX_DEPLOYMENT_TARGET
for arch in amd64 arm64; do
	GOARCH=$arch CGO_ENABLED=1 go build -ldflags '-s -w' -o "$scratch/fairta-$arch" .
done
lipo -create "$scratch/fairta-amd64" "$scratch/fairta-arm64" -output "$app/Contents/MacOS/fairta"

for size in 16 32 128 256; do
	sips -z $size $size assets/icon.png --out "$scratch/fairta.iconset/icon_${size}x$size.png" >/dev/null
	sips -z $((2 * size)) $((2 * size)) assets/icon.png --out "$scratch/fairta.iconset/icon_${size}x$size@2x.png" >/dev/null
done
iconutil --convert icns "$scratch/fairta.iconset" --output "$app/Contents/Resources/fairta.icns"

if [ -n "${MACOS_IDENTITY:-}" ]; then
	codesign --force --options runtime --timestamp --sign "$MACOS_IDENTITY" "$app"
else
	codesign --force --sign - "$app" # Apple silicon runs nothing that is not signed at least ad hoc
fi
codesign --verify --strict "$app"
(cd "$scratch" && check_command_line "$app/Contents/MacOS/fairta")

dmg=$dist/FairTA-$version-macos.dmg
ln -s /Applications "$scratch/disk/Applications"
hdiutil create -volname FairTA -srcfolder "$scratch/disk" -format UDZO -ov "$dmg"

if [ -n "${MACOS_IDENTITY:-}" ]; then
	codesign --timestamp --sign "$MACOS_IDENTITY" "$dmg"
	if [ -n "${APPLE_ID:-}" ]; then
		xcrun notarytool submit "$dmg" --apple-id "$APPLE_ID" --team-id "$APPLE_TEAM_ID" --password "$APPLE_APP_PASSWORD" --wait
		xcrun stapler staple "$dmg"
	fi
fi
