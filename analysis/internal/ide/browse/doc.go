package browse

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Doc returns the comments that describe a definition, as plain text with no :: marks. For an arm they may stand
// above it, beside its name and at the top of its body; for a face, beside it or above its line.
func (d *Definition) Doc() string {
	if d.Form == Unwritten {
		return ""
	}
	l := lineAt(d.Source.Text, int(d.Span.Start))
	var parts [][]string
	if d.Arm != nil {
		parts = [][]string{commentsAbove(l), d.commentBeside(l), d.commentsInBody(l)}
	} else if lead := l.text[l.start:d.Whole.Start]; leadsToBinder.MatchString(lead) {
		parts = [][]string{d.commentBeside(l)}
		if len(parts[0]) == 0 {
			parts[0] = commentsAbove(l)
		}
	}
	var paragraphs []string
	for _, lines := range parts {
		if text := tidy(lines, d.Name); text != "" {
			paragraphs = append(paragraphs, text)
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

var (
	// leadsToBinder matches what may precede a face that its line's comment is about.
	leadsToBinder = regexp.MustCompile(`^ *(([$=;/+][^\w\s]) +)*\[?(%[\w-]+ +)?$`)
	// crossReference matches a comment that only repeats an arm's name, as in ++so:dejs:format.
	crossReference = regexp.MustCompile(`^\+[+$]? ?[\w:-]+$`)
	hintLine       = regexp.MustCompile(`^ *(~[/%+] |~\+$|!:$|!\.$)`)
)

// line is one line of a text, without its line end.
type line struct {
	text       string
	start, end int
}

func lineAt(text string, offset int) line {
	l := line{text, strings.LastIndexByte(text[:offset], '\n') + 1, len(text)}
	if i := strings.IndexByte(text[offset:], '\n'); i >= 0 {
		l.end = offset + i
	}
	return l
}

func (l line) String() string { return l.text[l.start:l.end] }
func (l line) indent() int    { return len(l.String()) - len(strings.TrimLeft(l.String(), " ")) }

// comment returns what follows the :: on a line that is only a comment.
func (l line) comment() (string, bool) { return strings.CutPrefix(l.String()[l.indent():], "::") }

func commentsAbove(l line) []string {
	var lines []string
	for above := l; above.start > 0; {
		above = lineAt(l.text, above.start-1)
		text, ok := above.comment()
		// A comment that stands further right belongs to the code before it.
		if !ok || above.indent() > l.indent() {
			break
		}
		lines = append(lines, text)
	}
	slices.Reverse(lines)
	return lines
}

func (d *Definition) commentBeside(l line) []string {
	if span, ok := CommentAt(d.Tree, int32(l.end)); ok {
		return []string{strings.TrimPrefix(l.text[span.Start:span.End], "::")}
	}
	return nil
}

// commentsInBody returns the comments between an arm's name and its first code, looking past jet hints.
func (d *Definition) commentsInBody(l line) []string {
	rest := strings.TrimSpace(l.text[d.Span.End:l.end])
	if rest != "" && !strings.HasPrefix(rest, "::") && !hintLine.MatchString(rest) {
		return nil
	}
	var lines []string
	for l.end < int(d.Whole.End) {
		l = lineAt(l.text, l.end+1)
		if text, ok := l.comment(); ok {
			lines = append(lines, text)
		} else if !hintLine.MatchString(l.String()) {
			break
		}
	}
	return lines
}

// tidy drops decoration, the common indent, and a leading "+name:".
func tidy(lines []string, name string) string {
	var kept []string
	for _, text := range lines {
		if inner := strings.TrimLeft(text, " :"); strings.Contains(text[:len(text)-len(inner)], ":") {
			text = "  " + inner
		}
		text = strings.TrimRight(strings.TrimSuffix(strings.TrimRight(text, " "), "::"), " ")
		if !crossReference.MatchString(strings.TrimSpace(text)) {
			kept = append(kept, text)
		}
	}
	indent := -1
	for _, text := range kept {
		if own := len(text) - len(strings.TrimLeft(text, " ")); text != "" && (indent < 0 || own < indent) {
			indent = own
		}
	}
	for i, text := range kept {
		if text != "" {
			kept[i] = text[indent:]
		}
	}
	text := strings.TrimSpace(strings.Join(kept, "\n"))
	for _, marker := range []string{"+", "++", "$", "+$", "."} {
		if rest, ok := strings.CutPrefix(text, marker+name+":"); ok {
			return strings.TrimSpace(rest)
		}
	}
	return text
}

// FileDoc returns the comments with which a file starts.
func FileDoc(tree *ast.File) string {
	var lines []string
	for text := range strings.Lines(tree.Text) {
		text, ok := strings.CutPrefix(strings.TrimSuffix(text, "\n"), "::")
		if !ok {
			break
		}
		lines = append(lines, text)
	}
	return tidy(lines, "")
}
