# Sourced after common.sh: a throwaway Wine prefix on a display of its own.
# shellcheck shell=bash disable=SC2034,SC2154
packaging/need.sh wine display

# Wine links the Documents folder to the home folder.
export HOME=$scratch
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=;winemenubuilder.exe=' LC_ALL=C.UTF-8

mkfifo "$scratch/display"
Xvfb -displayfd 3 -screen 0 1366x768x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
xvfb=$!
cleanup() {
	wineserver -k || true
	wineserver -w || true
	kill "$xvfb"
}
read -r display <"$scratch/display"
export DISPLAY=:$display

wineboot --init >/dev/null 2>&1
wineserver -w

# Go needs ProcessPrng, which every Windows has and Wine 8 lacks.
system=$WINEPREFIX/drive_c/windows/system32
if [ ! -e "$system/bcryptprimitives.dll" ]; then
	printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$scratch/prng.def"
	x86_64-w64-mingw32-gcc -shared -nostdlib -Wl,-e,0 "$scratch/prng.def" -o "$system/bcryptprimitives.dll"
fi

setup=$dist/FairTA-Setup-$version.exe
profile=$WINEPREFIX/drive_c/users/$(id -un)
installed=$profile/AppData/Local/Programs/FairTA

# finish COMMAND... runs a Windows program and whatever it starts to their end.
finish() {
	wine "$@"
	wineserver -w
}
