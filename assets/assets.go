// Package assets holds the files that are built into the program.
package assets

import (
	"embed"
	"io/fs"
)

// Icon is the program's icon as a PNG of 256 by 256 pixels. It is drawn from
// icon.svg by `make icon`.
//
//go:embed icon.png
var Icon []byte

//go:embed sample
var files embed.FS

// Sample returns the sample department as a project bundle. All of it is
// invented: the people, their grades and their wishes.
func Sample() fs.FS {
	sample, err := fs.Sub(files, "sample")
	if err != nil {
		panic(err) // only for a malformed name
	}
	return sample
}
