//go:build unix

package main

import (
	"os"
	"syscall"
)

// standardError returns standard error under a descriptor of its own. Go ends a program that meets
// a broken pipe on descriptor 2, and a note that nobody reads must not cost the result.
func standardError() *os.File {
	descriptor, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return os.Stderr
	}
	syscall.CloseOnExec(descriptor)
	return os.NewFile(uintptr(descriptor), os.Stderr.Name())
}
