//go:build !unix

package main

import "os"

func forgetPeak() {}

func peakOf(*os.ProcessState) int64 { return 0 }
