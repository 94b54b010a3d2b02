//go:build unix

package process

import "syscall"

func isAlive(pid int) bool { return syscall.Kill(pid, 0) != syscall.ESRCH }
