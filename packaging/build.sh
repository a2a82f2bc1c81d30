#!/usr/bin/env bash
# Builds into dist/ every package that this system can build, with checksums.
# shellcheck source=packaging/common.sh
. "$(dirname "$0")/common.sh"

rm -f "$dist"/*
if [ "$(uname)" = Darwin ]; then
	packaging/macos/build.sh
else
	packaging/windows/build.sh
	packaging/linux/build.sh
fi
packaging/notices.sh linux windows darwin >"$dist/THIRD-PARTY-NOTICES.txt"
(cd "$dist" && shasum -a 256 -- * >"$scratch/SHA256SUMS")
mv "$scratch/SHA256SUMS" "$dist"
ls -lh "$dist"
