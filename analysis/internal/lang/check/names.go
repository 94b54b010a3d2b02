package check

import "github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"

// Names lists the names that a search of t would meet, nearest first and each once. A name from a union may be in
// only some of its cases; Lookup says what each one means. The search does not enter the types in stops.
func (c *Checker) Names(t *types.Type, stops ...*types.Type) []string {
	var names []string
	isListed, isWalked := map[string]bool{}, map[*types.Type]bool{}
	for _, stop := range stops {
		isWalked[stop] = true
	}
	add := func(name string) {
		if !isListed[name] {
			isListed[name], names = true, append(names, name)
		}
	}
	var walk func(t *types.Type)
	walk = func(t *types.Type) {
		if isWalked[t] {
			return
		}
		isWalked[t] = true
		c.Enter()
		defer c.Leave()
		switch t.Kind {
		case types.Cell:
			walk(t.Head)
			walk(t.Tail)
		case types.Hint, types.Hold:
			walk(c.Open(t))
		case types.Fork:
			for _, member := range t.Members() {
				walk(member)
			}
		case types.Core:
			for i := range t.Def().Len() {
				add(t.Def().Arm(i).Name)
			}
			if sample, context := t.Variance.Allows(types.Read); context {
				walk(t.Head)
			} else if sample {
				walk(c.Peek(t.Head, types.Read, axisHead))
			}
		case types.Face:
			if t.FaceKind == types.Bridge {
				walk(c.compileOnce(t, t.Tail, t.Origin().Kids[0]).product)
			} else {
				add(t.Name)
			}
			if t.FaceKind != types.Named {
				walk(t.Tail)
			}
		}
	}
	c.Aside(func() { walk(t) })
	return names
}
