// Package python finds an interpreter for the oracles and peers that are written in Python.
package python

import (
	"context"
	"os/exec"
)

// With returns an interpreter that has the libraries, which are separated by commas. Debian's packages
// serve only its own, which need not be the first on the PATH.
func With(ctx context.Context, libraries string) (name string, found bool) {
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(ctx, name, "-c", "import "+libraries).Run() == nil {
			return name, true
		}
	}
	return "", false
}
