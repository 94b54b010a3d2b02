package eval

import (
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Before Hoon 135, a doc comment puts a hint on the type of what it documents. No verdict depends on that, but on a
// mold it changes how many items of a list the Dojo spells out as [i=... t=...] before it sees the list.

var (
	// A formal doc comment is indented by four spaces, or by two if it starts with a link such as +name.
	formalComment = regexp.MustCompile(`^::(?:    \S|  (?:[|.+$%][a-z0-9-]+)+(?:: \S| *$))`)
	linkToArm     = regexp.MustCompile(`^::  (?:  )?[+$]([a-z0-9-]+)(?:[|.+$%][a-z0-9-]+)*(?:: | *$)`)
	anyLink       = regexp.MustCompile(`^::  (?:  )?(?:[|.+$%][a-z0-9-]+)+: `)
	// trailingComment documents what it follows.
	trailingComment = regexp.MustCompile(`^ *::  (?:[^ \n]|\n)`)
)

func (h *host) IsDocumented(body *ast.Node) bool {
	if h.library.IsBuiltin || !h.library.Dialect.DocumentsChapters() {
		return false
	}
	isMoldOfBuilder := body.Op == ast.KetCol && body.Form == ast.Implied && body != body.Owner.Body
	if !isMoldOfBuilder && body != body.Owner.Body {
		return false
	}
	text, start := h.textOf(body.Owner)
	if text == nil || text.Options.NockApp {
		return false
	}
	source := text.Source.Text[start:]
	if isMoldOfBuilder {
		return hasDocs(source, body.Kids[0])
	}
	arm := expand.WrittenArm(body.Owner)
	return arm != nil && (text.documentedArms()[arm] || isTrailed(source[arm.NameSpan.End:]) || !arm.IsMold && hasDocs(source, body))
}

// hasDocs reports whether a tall child has a doc comment before it, or after it and after no part of it.
func hasDocs(source string, n *ast.Node) bool {
	for _, comment := range commentsBefore(n.Owner, source, n.Span.Start) {
		if formalComment.MatchString(comment) {
			return true
		}
	}
	endsInChild := n.Form == ast.Tall && len(n.Kids) > 0 && n.Last().Span.End == n.Span.End
	return !endsInChild && isTrailed(source[n.Span.End:])
}

func isTrailed(rest string) bool {
	line, _, _ := strings.Cut(rest, "\n")
	return trailingComment.MatchString(line+"\n") && !anyLink.MatchString(strings.TrimLeft(line, " "))
}

// commentsBefore lists the comments of an arm that only white space and other comments part from an offset.
func commentsBefore(arm *ast.Arm, source string, offset int32) []string {
	var found []string
	for i := len(arm.Comments) - 1; i >= 0; i-- {
		if span := arm.Comments[i]; span.End <= offset {
			if strings.TrimSpace(source[span.End:offset]) != "" {
				break
			}
			found, offset = append(found, strings.TrimRight(source[span.Start:span.End], "\n")), span.Start
		}
	}
	return found
}

// findDocumentedArms finds the arms that have a doc comment above them, or one above a sibling that links to them.
func findDocumentedArms(tree *ast.File) map[*ast.Arm]bool {
	documented := map[*ast.Arm]bool{}
	tree.Arms(func(parent *ast.Arm, start int32) {
		isLinked := map[string]bool{}
		for _, member := range parent.Nested {
			for _, comment := range commentsBefore(parent, tree.Text[start:], member.Offset) {
				if link := linkToArm.FindStringSubmatch(comment); link != nil {
					isLinked[link[1]] = true
				} else if formalComment.MatchString(comment) && strings.HasPrefix(comment, "::    ") && !anyLink.MatchString(comment) {
					documented[member.Arm] = true
				}
			}
		}
		for _, member := range parent.Nested {
			documented[member.Arm] = documented[member.Arm] || isLinked[member.Arm.Name]
		}
	})
	return documented
}
