package report

import (
	"io"

	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// Verbatim writes results that another program may read, such as a diff. Only a terminal gets them changed.
func (p *Printer) Verbatim(text string) {
	p.EndProgress()
	if terminalWidth(p.out) > 0 {
		text = plaintext.Printable(text)
	}
	io.WriteString(p.out, text)
}
