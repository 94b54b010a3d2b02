package process

import "syscall"

func isAlive(pid int) bool {
	handle, err := syscall.OpenProcess(syscall.SYNCHRONIZE, false, uint32(pid))
	if err != nil {
		return err == syscall.ERROR_ACCESS_DENIED
	}
	defer syscall.CloseHandle(handle)
	state, _ := syscall.WaitForSingleObject(handle, 0)
	return state == syscall.WAIT_TIMEOUT
}
