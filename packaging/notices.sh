#!/usr/bin/env bash
# Prints the licences of everything built into FairTA for the named systems.
# shellcheck source=packaging/common.sh
. "$(dirname "$0")/common.sh"

section() {
	printf '\n%s\n%s\n\n' "======================================================================" "$1"
	cat "$2"
}

# Licences lie at a module's top, but also beside the fonts and C sources that it embeds.
licences_in() {
	find "$1" -type f \( -iname 'licen[sc]e*' -o -iname '*-licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' \) \
		! -name '*.go' ! -path '*/testdata/*' ! -path '*/cmd/*' | LC_ALL=C sort
}

echo "FairTA $version includes the following software and fonts, under these licences."
goroot=$(go env GOROOT)
go_licence=$goroot/LICENSE
[ -f "$go_licence" ] || go_licence=$goroot/../LICENSE # where Homebrew keeps it
section "The Go standard library" "$go_licence"

licences_in assets | while read -r file; do section "$file" "$file"; done

for system in "$@"; do
	GOOS=$system CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' .
done | LC_ALL=C sort -u | while read -r module release folder; do
	files=$(licences_in "$folder")
	[ -n "$files" ] || fail "$module has no licence file"
	while read -r file; do section "$module $release: ${file#"$folder"/}" "$file"; done <<<"$files"
done

runtime=/usr/share/doc/mingw-w64-common/copyright
if [[ " $* " == *" windows "* && -f $runtime ]]; then
	section "The MinGW-w64 runtime (Windows only)" "$runtime"
fi
