// Serve gives the editors' tests a mirror of kernels.
//
// It prints its address, and then a line for each request, until its input ends. With a path as its argument, it
// instead builds there a hoon-lsp that accepts those kernels.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/hoon-lsp/hoon-lsp/tests/internal/mirror"
)

func main() {
	if len(os.Args) > 1 {
		if err := mirror.Build(os.Args[1]); err != nil {
			log.Fatal(err)
		}
		return
	}
	address, stop := mirror.Start(func(path string) { fmt.Println(path) })
	defer stop()
	fmt.Println(address)
	_, _ = io.Copy(io.Discard, os.Stdin) // any end of input will do
}
