package ford

// Size counts the entries in the engine's tables for checking, with which its memory grows.
func (e *Engine) Size() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	size := 0
	for _, library := range e.libraries {
		if r := library.checking.Load(); r != nil {
			size += r.world.Size()
		}
	}
	return size
}
