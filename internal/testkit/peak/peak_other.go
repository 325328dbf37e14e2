//go:build !unix

package peak

import "os"

func forget() {}

func residentBytes(*os.ProcessState) int64 { return 0 }
