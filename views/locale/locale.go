// Package locale keeps Fyne from logging an error under the C locale. Fyne does
// so while it is initialised, which is before main and so for every subcommand.
//
// Import it for its effect. Go initialises packages that are ready in the order
// of their paths, and "fairta" sorts before "fyne.io"; so this package must
// import nothing that Fyne does not.
package locale

import (
	"os"
	"strings"
)

func init() {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		value := os.Getenv(name)
		if value == "" {
			continue
		}
		if language, _, _ := strings.Cut(value, "."); language != "C" && language != "POSIX" {
			return
		}
		// Fyne heeds LANGUAGE for any locale but a bare C or POSIX.
		_ = os.Setenv(name, "C.UTF-8")
		break
	}
	_ = os.Setenv("LANGUAGE", "en")
}
