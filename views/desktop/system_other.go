//go:build !windows

package desktop

import (
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"
)

const openGLAdvice = "Ask your IT support to install the graphics driver. On Debian and Ubuntu the package libgl1-mesa-dri is enough."

// AttachConsole does nothing: only on Windows does a windowed program lack a console.
func AttachConsole() {}

// hasDisplay tries the display, since one that is named may have gone.
func hasDisplay() (reached bool) {
	if runtime.GOOS == "darwin" {
		return true
	}
	if os.Getenv("DISPLAY") == "" {
		return false
	}
	// A failed Init returns no error; the next call panics.
	defer func() { reached = recover() == nil && reached }()
	err := glfw.Init()
	glfw.GetMonitors()
	return err == nil
}

func prepareDialogThread() {}
