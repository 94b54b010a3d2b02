package report

import "io"

// Printable keeps the control characters in a user's text from acting on the terminal.
func Printable(text string) string { return printable(text) }

// Verbatim writes results that another program may read, such as a diff. Only a terminal gets them changed.
func (p *Printer) Verbatim(text string) {
	p.EndProgress()
	if terminalWidth(p.out) > 0 {
		text = printable(text)
	}
	io.WriteString(p.out, text)
}
