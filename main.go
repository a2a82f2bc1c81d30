// FairTA assigns teaching assistants to courses, and explains the result.
// With a subcommand it works on the command line; without, it opens its window.
package main

import (
	_ "embed"
	"os"

	"fairta/app/cli"
	"fairta/views/desktop"
)

// Embedded because a plain `go build` gives Fyne none of its metadata.
//
//go:embed FyneApp.toml
var manifest string

func main() {
	about, args := desktop.ParseManifest(manifest), os.Args[1:]
	if cli.Handles(args) {
		desktop.AttachConsole()
		os.Exit(cli.Run(args, about.Version, os.Stdout, os.Stderr))
	}
	os.Exit(desktop.Run(about, args))
}
