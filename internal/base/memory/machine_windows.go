package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// measureMachine returns the most memory, in bytes, that this process could get.
func measureMachine() int64 {
	// This is MEMORYSTATUSEX.
	var status struct {
		length, load  uint32
		totalPhysical uint64
		_             [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	call := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := call.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unknown
	}
	return int64(status.totalPhysical)
}
