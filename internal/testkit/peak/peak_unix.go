//go:build unix

package peak

import (
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
)

func forget() {
	const resetPeak = "5" // see clear_refs in proc(5)
	debug.FreeOSMemory()
	if runtime.GOOS == "linux" {
		_ = os.WriteFile("/proc/self/clear_refs", []byte(resetPeak), 0)
	}
}

func residentBytes(state *os.ProcessState) int64 {
	peak := int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10 // the other systems count KiB
}
