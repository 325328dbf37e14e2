//go:build !unix

package main

import "os"

// standardError returns standard error, where a broken pipe is an error like any other.
func standardError() *os.File { return os.Stderr }
