package collector

import (
	"runtime"
	"syscall"
)

// useHugePages asks for huge pages in the first part of the heap. A cold start touches a hundred megabytes once,
// and in small pages the faults cost more than the checking does, above all in a virtual machine.
//
// Go offers no setting for this, so the range is claimed as one untouched block, advised, and given back.
func useHugePages(size uint64) {
	if syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
