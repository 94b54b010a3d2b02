package repl

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// typedAhead is input that starts with some given text. An editor cannot just write that to the terminal, which would
// echo it above the banner before there is a prompt to take it.
type typedAhead struct {
	input
	text string
	echo io.Writer
}

// read enters each whole line of the text, and then leaves the rest at the prompt.
func (t *typedAhead) read(ctx context.Context, prompt string) (string, error) {
	line, rest, isWhole := strings.Cut(t.text, "\n")
	t.text = rest
	if !isWhole {
		t.begin(line)
		return t.input.read(ctx, prompt)
	}
	line = strings.TrimSuffix(line, "\r")
	fmt.Fprintln(t.echo, plaintext.Printable(prompt+line))
	return line, nil
}
