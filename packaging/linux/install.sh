#!/bin/sh
# Installs FairTA for this user alone, with its menu entry and file type.
# `./install.sh --remove` takes it away again and leaves projects alone.
set -eu
cd "$(dirname "$0")"
program=$HOME/.local/bin/fairta
share=${XDG_DATA_HOME:-$HOME/.local/share}

if [ "${1:-}" = --remove ]; then
	rm -f "$program"
	(cd share && find . -type f) | while read -r file; do rm -f "$share/$file"; done
	echo "FairTA is removed."
else
	install -D bin/fairta "$program"
	mkdir -p "$share"
	cp -R share/. "$share"
	# The menu's PATH may not hold ~/.local/bin.
	{ grep -v '^Exec=' share/applications/fairta.desktop; echo "Exec=\"$program\" %f"; } >"$share/applications/fairta.desktop"
	echo "FairTA is installed. It is in the applications menu, and at $program."
fi
update-mime-database "$share/mime" >/dev/null 2>&1 || true
update-desktop-database "$share/applications" >/dev/null 2>&1 || true
