//go:build !windows

package desktop

import (
	"os"
	"runtime"
)

const openGLAdvice = "Ask your IT support to install the graphics driver. On Debian and Ubuntu the package libgl1-mesa-dri is enough."

// AttachConsole does nothing: only on Windows does a windowed program lack a console.
func AttachConsole() {}

func hasDisplay() bool { return runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" }

func prepareDialogThread() {}
