package manifest

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (r *reader) readBill(n *ast.Node) {
	const help = "a bill is a list of agents, such as `~[%chat %chat-hook]`"
	for _, item := range r.items(n, help) {
		if !r.expect(item, r.Atom("tas"), "the name of an agent", help) {
			continue
		}
		value, isWritten := r.atom(item)
		name := value.Text()
		switch {
		case !isWritten:
			r.IsWhole = false
		case slices.ContainsFunc(r.Agents, func(agent Agent) bool { return agent.Name == name }):
			r.fault(item.Span, "", "%%%s is in the bill twice, and Clay refuses to start an agent that it has started", name)
		default:
			r.Agents = append(r.Agents, Agent{name, item.Span})
		}
	}
}

// Missing is the fault of an agent that has no file.
func (a Agent) Missing() explain.Diagnostic {
	return explain.Diagnostic{
		Span: a.Span, Code: codes.Bill,
		Message: "there is no `app/" + a.Name + ".hoon` in this desk, so Clay cannot start %" + a.Name,
		Help:    "add the agent, or take it out of the bill",
	}
}
