package analysis

import "sync"

// beside starts some work on another core, and returns a function that waits for its result. A panic in the work is
// raised there, where the caller's own would be caught.
func beside[Result any](work func() Result) (await func() Result) {
	await = sync.OnceValue(work)
	go func() {
		defer func() { _ = recover() }() // OnceValue raises it again for each caller
		await()
	}()
	return await
}
