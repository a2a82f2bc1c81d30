package desktop

import (
	"errors"
	"runtime"
	"strings"

	"github.com/sqweek/dialog"

	"fairta/views/host"
)

// fileDialogs shows the system's own dialogs, all from one thread that is not
// the window's: they block, and GTK and COM both keep state for each thread.
type fileDialogs chan func()

func newFileDialogs() fileDialogs {
	thread := make(fileDialogs)
	go func() {
		runtime.LockOSThread()
		prepareDialogThread()
		for show := range thread {
			show()
		}
	}()
	return thread
}

func (d fileDialogs) Open(request host.FileRequest, folder string) (string, error) {
	return d.run(fileDialog(request, folder).Load)
}

func (d fileDialogs) Save(request host.FileRequest, folder string) (string, error) {
	return d.run(fileDialog(request, folder).SetStartFile(request.Name).Save)
}

func (d fileDialogs) Folder(request host.FileRequest, folder string) (string, error) {
	return d.run(dialog.Directory().Title(request.Title).SetStartDir(folder).Browse)
}

func fileDialog(request host.FileRequest, folder string) *dialog.FileBuilder {
	builder := dialog.File().Title(request.Title).SetStartDir(folder)
	if len(request.Extensions) == 0 {
		return builder
	}
	var patterns []string
	for _, extension := range request.Extensions {
		patterns = append(patterns, extension)
		if runtime.GOOS == "linux" { // where the filter minds case
			patterns = append(patterns, strings.ToUpper(extension))
		}
	}
	return builder.Filter(request.Kind, patterns...)
}

var errNoDialog = errors.New("the system showed no dialog")

func (d fileDialogs) run(show func() (string, error)) (path string, err error) {
	done := make(chan struct{})
	d <- func() {
		defer close(done)
		defer func() {
			if recover() != nil { // as it does when GTK could not start
				err = errNoDialog
			}
		}()
		path, err = show()
	}
	<-done
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// alert shows a message with no help from Fyne, if the system can.
func alert(message string) {
	defer func() { _ = recover() }()
	dialog.Message("%s", message).Title("FairTA cannot start").Error()
}
