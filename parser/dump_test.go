package parser

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// sketch writes a tree compactly, without positions. A ! marks a traced node, and a hole hides its children.
func sketch(n *ast.Node) string {
	head := n.Op.String()
	if glyphs := n.Op.Glyphs(); glyphs != "" {
		head = glyphs
	}
	var parts []string
	switch n.Op {
	case ast.Hole:
		return "??"
	case ast.Wing:
		head = sketchWing(n.Wing)
	case ast.Sand:
		head = n.Name + ":" + literal.Render(n.Name, n.Value, 135)
	case ast.Rock, ast.SpecLeaf, ast.SkinLeaf, ast.Leaf:
		head = "%" + literal.Render(n.Name, n.Value, 135)
	case ast.Base, ast.Bust, ast.SpecBase, ast.SkinBase:
		head = string("*^?~!@"[n.Num]) + n.Name
	case ast.Text:
		head = fmt.Sprintf("%q", n.Name)
	case ast.Data:
		head = n.Value.String()
	case ast.Element:
		if n.Value.IsZero() {
			return sketchAll(n.Kids[0].Kids[0].Kids)
		}
		return "<" + strings.Join(strings.Fields(n.Value.Text()+" "+sketchAll(n.Kids[0].Kids)), " ") + ">" + sketchAll(n.Last().Kids) + "</>"
	case ast.Attribute:
		return n.Value.Text() + "=" + sketchAll(n.Kids)
	default:
		if n.Name != "" {
			head += "=" + n.Name
		}
		if n.Num != 0 {
			head += fmt.Sprint("#", n.Num)
		}
	}
	if n.Traced {
		head = "!" + head
	}
	if len(n.Kids) > 0 {
		parts = append(parts, sketchAll(n.Kids))
	}
	if n.Core != nil {
		for _, member := range n.Core.Arms {
			chapter := ""
			if member.Chapter >= 0 {
				chapter = n.Core.Chapters[member.Chapter].Name + "/"
			}
			parts = append(parts, "+"+chapter+member.Arm.Name+" "+sketch(member.Arm.Body))
		}
	}
	if parts == nil {
		return head
	}
	return "(" + head + " " + strings.Join(parts, " ") + ")"
}

func sketchAll(nodes []*ast.Node) string {
	parts := make([]string, len(nodes))
	for i, n := range nodes {
		parts[i] = sketch(n)
	}
	return strings.Join(parts, " ")
}

func sketchWing(wing ast.Limbs) string {
	parts := make([]string, len(wing))
	for i, limb := range wing {
		switch {
		case limb.Kind == ast.Unface:
			parts[i] = ","
		case limb.Kind == ast.ByAxis:
			parts[i] = "+" + limb.Axis.String()
		case limb.Name == "":
			parts[i] = strings.Repeat("^", int(limb.Skip)) + "$"
		default:
			parts[i] = strings.Repeat("^", int(limb.Skip)) + limb.Name
		}
	}
	return strings.Join(parts, ".")
}

// dump writes out everything in a file, so that two dumps are equal only if the trees are.
func dump(f *ast.File) string {
	var out strings.Builder
	for _, i := range f.Imports {
		spec := i.Spec != nil
		i.Spec = nil
		fmt.Fprintln(&out, i, spec)
	}
	f.Arms(func(arm *ast.Arm, start int32) {
		fmt.Fprintln(&out, start, arm.Path, arm.Name, arm.IsMold, arm.NameSpan, arm.Length, arm.Comments, arm.Reading)
		for _, e := range arm.Errors {
			fix := e.Fix
			e.Fix = nil
			fmt.Fprintln(&out, e, fix)
		}
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			fmt.Fprintln(&out, n.Op, n.Form, n.Traced, n.Local, n.Num, n.Span, n.Name, n.Value, len(n.Kids), n.Wing)
			if n.Core != nil {
				fmt.Fprintln(&out, len(n.Core.Arms), n.Core.Chapters)
			}
			return true
		})
	})
	return out.String()
}

// flaw returns the first way in which a tree breaks the promises of package ast, or "".
func flaw(f *ast.File) (found string) {
	check := func(ok bool, format string, arguments ...any) {
		if !ok && found == "" {
			found = fmt.Sprintf(format, arguments...)
		}
	}
	size, holes := int32(len(f.Text)), false
	within := func(s ast.Span, end int32) bool { return 0 <= s.Start && s.Start <= s.End && s.End <= end }
	f.Arms(func(arm *ast.Arm, start int32) {
		check(start+arm.Length <= size, "arm %s ends past the file", arm.Path)
		end := int32(0)
		for _, member := range arm.Nested {
			check(member.Offset >= end, "arm %s overlaps another", member.Arm.Path)
			end = member.Offset + member.Arm.Length
		}
		check(end <= arm.Length, "a nested arm ends past %s", arm.Path)
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			holes = holes || n.Op == ast.Hole
			check(n.Owner == arm, "%v has the wrong owner", n.Op)
			check(within(n.Span, arm.Length), "%v at %v is outside its arm of %d bytes", n.Op, n.Span, arm.Length)
			if slots := runeSlots[n.Op]; slots != "" && n.Op != ast.CenSig && !strings.ContainsAny(slots, "HSEC|_ai") {
				check(len(n.Kids) == len(slots), "%v has %d children", n.Op, len(n.Kids))
			}
			for _, limb := range n.Wing {
				written := f.Text[start+limb.Span.Start : start+limb.Span.End]
				check(limb.Name == "" || strings.TrimLeft(written, "^") == limb.Name, "limb %s spans %q", limb.Name, written)
			}
			return true
		})
	})
	errors := f.Errors()
	check(!holes || len(errors) > 0, "a hole has no error")
	for _, e := range errors {
		check(within(e.Span, size) && (e.Fix == nil || within(e.Fix.Span, size)), "%q is outside the file", e.Message)
		for _, remark := range e.Related {
			check(within(remark.Span, size), "%q is outside the file", remark.Message)
		}
	}
	return found
}
