package app

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
)

// maxLogSize is the size at which the log starts afresh, keeping one old file.
const maxLogSize = 1 << 20

var logLock sync.Mutex

// DataDir returns the user's own folder for autosaved work and the log. The
// environment variable FAIRTA_DATA_DIR overrides it.
func DataDir() string {
	if dir := os.Getenv("FAIRTA_DATA_DIR"); dir != "" {
		return dir
	}
	base, err := os.UserConfigDir()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprint("FairTA-", os.Getuid()))
	}
	return filepath.Join(base, "FairTA")
}

// PanicError reports a fault in FairTA itself that Guard caught.
type PanicError struct {
	Task string
	Log  string // the path of the log, or empty when it could not be written
}

func (e *PanicError) Error() string {
	text := fmt.Sprintf("FairTA ran into a fault of its own while %s. Your project is unchanged.", e.Task)
	if e.Log == "" {
		return text
	}
	return text + fmt.Sprintf(" To help us mend it, send the file %s, which holds nothing about your students.", e.Log)
}

// Guard runs work, and turns a panic on this goroutine into a *PanicError and
// an entry in the log. The task completes "while…", as "allocating" does; it
// is logged, so it must not come from the project.
func Guard(task string, work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			fault := &PanicError{Task: task}
			path := filepath.Join(DataDir(), "faults.log")
			if appendToLog(path, describePanic(task, value)) == nil {
				fault.Log = path
			}
			err = fault
		}
	}()
	return work()
}

// describePanic gives the panic's type and the calls that led to it. It leaves
// out the panic's text and the calls' arguments, as either may quote a name or
// a grade. The runtime's own messages hold only types and indexes.
func describePanic(task string, value any) string {
	var entry strings.Builder
	fmt.Fprintf(&entry, "%s %s/%s %s\npanic of type %T while %s\n",
		time.Now().UTC().Format(time.RFC3339), runtime.GOOS, runtime.GOARCH, runtime.Version(), value, task)
	if fault, ok := value.(runtime.Error); ok {
		fmt.Fprintln(&entry, fault.Error())
	}
	calls := make([]uintptr, 64)
	frames := runtime.CallersFrames(calls[:runtime.Callers(3, calls)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		fmt.Fprintf(&entry, "\t%s %s:%d\n", frame.Function, filepath.Base(frame.File), frame.Line)
	}
	return entry.String() + "\n"
}

func appendToLog(path, entry string) error {
	logLock.Lock()
	defer logLock.Unlock()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > maxLogSize {
		if err := os.Rename(path, path+".old"); err != nil {
			return err
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(entry)
	return errors.Join(err, file.Close())
}
