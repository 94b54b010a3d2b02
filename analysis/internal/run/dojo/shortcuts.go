package dojo

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Shortcut is something to type in the Dojo that tries a file.
type Shortcut struct {
	// Offset is where the generator or the agent starts.
	Offset int32
	// Text is a whole line if it ends in a newline, and otherwise the start of one.
	Title, Text string
}

// Shortcuts returns those of a plan's file, if it lies where the Dojo looks for a generator or an agent.
func Shortcuts(plan *ford.Plan) []Shortcut {
	place, tree := plan.Context, plan.Root.Tree
	segments := place.ClayPath(plan.Root.Path)
	isUnnameable := func(segment string) bool { return !clay.IsTerm(segment) }
	if place.NockApp || len(segments) < 3 || slices.ContainsFunc(segments, isUnnameable) {
		return nil
	}
	names := segments[1 : len(segments)-1]
	switch segments[0] {
	case "gen":
		command := "+" + strings.Join(names, "/")
		if _, hasAgent := place.FindNamed("app", names[0]); hasAgent && len(names) > 1 {
			command = ":" + names[0] + "|" + strings.Join(names[1:], "/")
		}
		return []Shortcut{{tree.Root.Body.Span.Start, "Run " + command + " in the Dojo", command + " "}}
	case "app":
		agent := ":" + strings.Join(names, "-")
		start, isAgent := agentStart(tree, len(names) == 1)
		if isAgent {
			return []Shortcut{{start, "Poke " + agent + " in the Dojo", agent + " "}, {start, "Show its state", agent + " +dbug\n"}}
		}
	}
	return nil
}

// agentStart finds the first door with an on-poke. A file directly in app/ is an agent even if a library makes its
// door, but a deeper one may be a part of another.
func agentStart(tree *ast.File, isTopLevel bool) (start int32, isAgent bool) {
	takesPokes := func(member ast.Member) bool { return member.Arm.Name == "on-poke" }
	start = tree.Root.Body.Span.Start
	ast.Inspect(tree.Root.Body, func(n *ast.Node) bool {
		if !isAgent && n.Op == ast.BarCab && slices.ContainsFunc(n.Core.Arms, takesPokes) {
			start, isAgent = n.Span.Start, true
		}
		return !isAgent
	})
	return start, isAgent || isTopLevel
}
