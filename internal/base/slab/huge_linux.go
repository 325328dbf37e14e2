package slab

import "syscall"

func adviseHuge(pages []byte) {
	_ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) // only advice: small pages work too
}
