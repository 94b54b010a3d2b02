package actions

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/assist"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// addArms gives a core the arms that its cast asks for. The work is that of one completion, and has its own budget.
func (f file) addArms(core ast.Span) []Action {
	lines, offset := assist.ArmsToAdd(context.Background(), f.plan, core)
	if lines == "" {
		return nil
	}
	return replace("Add the missing arms", offset, offset, lines)
}
