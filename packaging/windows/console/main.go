// Console is shipped as fairta.com beside fairta.exe. A command prompt does not
// wait for a windowed program, so it would lose fairta.exe's exit status and
// print its prompt among the output. Typing "fairta" finds the .com first,
// which is a console program: it runs the .exe and waits.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
)

func main() {
	err := run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(exit.ExitCode())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "fairta.exe could not be started. It must be in the same folder as fairta.com.")
		os.Exit(1)
	}
}

func run() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	// Ctrl+C reaches the program too, which then prints its best result so far.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	program := exec.Command(filepath.Join(filepath.Dir(self), "fairta.exe"), os.Args[1:]...)
	program.Stdin, program.Stdout, program.Stderr = os.Stdin, os.Stdout, os.Stderr
	return program.Run()
}
