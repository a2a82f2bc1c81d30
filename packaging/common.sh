# Sourced by the packaging scripts: moves to the top of the repository, and gives
# them the version, a scratch folder and the checks that they share.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
PATH=$PATH:/usr/local/go/bin
umask 022

root=$PWD
dist=$root/dist
version=$(sed -n 's/^Version *= *"\(.*\)".*/\1/p' FyneApp.toml)
app_id=$(sed -n 's/^ID *= *"\(.*\)".*/\1/p' FyneApp.toml)
mkdir -p "$dist"

scratch=$(mktemp -d)
# A script that starts or installs something redefines cleanup.
cleanup() { :; }
trap 'cleanup; rm -rf "$scratch"' EXIT

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# fill TEMPLATE prints the template with @VERSION@ and @ID@ filled in.
fill() { sed -e "s/@VERSION@/$version/g" -e "s/@VERSION_COMMAS@/${version//./,}/g" -e "s/@ID@/$app_id/g" "$1"; }

# check_command_line COMMAND... does the main job in the current folder.
check_command_line() {
	local said status=0
	said=$("$@" --version 2>&1)
	[[ $said == *"$version"* && $said != *$'\n'* ]] || fail "--version printed: $said"
	"$@" sample "Département été.fairta"
	"$@" solve "Département été.fairta" --time-limit 60s --out "résultat final.csv" --json >solved.json
	grep -q '"empty_seats": *0' solved.json || fail "the sample's seats were not all filled"
	"$@" check "Département été.fairta" "résultat final.csv" --json >checked.json
	[ "$(score_in solved.json)" = "$(score_in checked.json)" ] || fail "the export does not score as reported"
	"$@" solve missing.fairta 2>error.txt || status=$?
	[ "$status" = 1 ] || fail "bad input gave exit status $status"
	grep -q missing.fairta error.txt || fail "bad input gave no message"
}

score_in() { tr -d ' \r\n' <"$1" | grep -o '"score":{[^}]*}' | sed -n 1p; }
