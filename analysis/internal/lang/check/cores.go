package check

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// ArmJob is the check of one arm. A core's type does not wait for its arms, so they can be checked in any order.
type ArmJob struct {
	Core   *types.Type
	Arm    *ast.Arm
	Goal   Goal
	Strict bool
}

// CheckArm does a job that was handed to OnArm.
func (c *Checker) CheckArm(job ArmJob) {
	c.Strict = job.Strict
	c.compile(job.Core, job.Goal, job.Arm.Body)
}

func (c *Checker) formCore(subject *types.Type, n *ast.Node, battery types.Battery) *types.Type {
	if len(n.Core.Arms) > types.MaxArms {
		return c.Fail(codes.Limit, fmt.Sprintf("this core has more than %d arms", types.MaxArms))
	}
	return c.Core(subject, types.DefOf(n), battery)
}

// glanceAtCore shows the observer the arms of a core that is only an example, as in a cast.
func (c *Checker) glanceAtCore(subject *types.Type, n *ast.Node) {
	if c.isObserved() && c.Observer.Limb != nil {
		c.glance(subject, n)
	}
}

func (c *Checker) compileCore(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	core := c.formCore(subject, n, types.Building)
	if core.Kind != types.Core {
		return core, nock.Crash
	}
	def := types.DefOf(n)
	if core.IsEditable() && goal.Type != types.NounType {
		c.Compare()
	}
	c.refuseDuplicates(def)
	model, isPossible := c.modelCore(goal, def)

	var formulas []noun.Noun
	outer, mark := c.enterScope(n, subject), len(c.Faults)
	for i := range def.Len() {
		job := ArmJob{Core: core, Arm: def.Arm(i), Goal: Anything, Strict: c.Strict && !def.IsWet()}
		if model != nil {
			if j, ok := model.Def().Find(job.Arm.Name); ok {
				job.Goal = Goal{c.Open(c.Hold(model, j)), goal.From}
			}
		}
		if formula := c.compileArm(job, i); c.Emit {
			formulas = append(formulas, formula)
		}
	}
	c.surroundings = outer

	product, formula := c.formCore(subject, n, types.Built), noun.Noun{}
	if c.Emit {
		battery := def.Assemble(func(arm int) noun.Noun { return formulas[arm] })
		if len(c.Faults) == mark {
			battery = *c.world.formulas.Put(formulaKey(core, wholeBattery), new(battery))
		}
		formula = nock.Cons(nock.Quote(battery), nock.Subject)
	}
	if !isPossible {
		return types.UnknownType, formula
	}
	return c.require(subject, goal, product), formula
}

func (c *Checker) compileArm(job ArmJob, index int) noun.Noun {
	written := expand.WrittenArm(job.Arm)
	if written != nil && !c.IsAside() {
		if c.Observer != nil && c.Observer.Skips != nil && c.Observer.Skips(written) {
			return nock.Crash
		}
		if c.OnArm != nil {
			c.OnArm(job)
			return nock.Crash
		}
		c.Refill()
	}
	if written != nil && c.Emit && c.PostponesArms {
		return c.world.postpone(job, index)
	}
	return c.compileArmNow(job, index)
}

func (c *Checker) compileArmNow(job ArmJob, index int) noun.Noun {
	written := expand.WrittenArm(job.Arm)
	key := formulaKey(job.Core, index)
	if c.Emit && (!job.Strict || c.ReusesArms) {
		if known := c.world.formulas.Get(key); known != nil {
			return *known
		}
	}
	strict := c.Strict
	mark := len(c.Faults)
	contained := c.contained
	c.Strict, c.compiling = job.Strict, append(c.compiling, key)
	_, formula := c.compile(job.Core, job.Goal, job.Arm.Body)
	c.Strict, c.compiling = strict, c.compiling[:len(c.compiling)-1]
	if c.Emit && written != nil {
		expand.Shed(written)
	}

	// A broken arm becomes a crash, so that the rest of its file can still be run. That is not remembered, since
	// the same arm may be fine under another goal.
	switch faults := len(c.Faults) - mark; {
	case !c.Emit:
	case faults == 0:
		formula = *c.world.formulas.Put(key, new(formula))
	case faults > c.contained-contained:
		formula = c.world.Host.Broken(c.Faults[mark])
		if written != nil {
			c.contained = contained + faults
		}
	}
	return formula
}

// Uncontained reports whether any fault lies outside the arms that were compiled to crashes.
func (c *Checker) Uncontained() bool { return len(c.Faults) > c.contained }

// formulaKey is the same for every state of one core's battery.
func formulaKey(core *types.Type, index int) memo.Key { return memo.KeyOf(1, core.ID, memo.ID(index)) }

const wholeBattery = types.MaxArms

// armFormula returns an arm's formula, compiling it if need be, unless that is already under way.
func (c *Checker) armFormula(core *types.Type, index int) (formula noun.Noun, ok bool) {
	key := formulaKey(core, index)
	if known := c.world.formulas.Get(key); known != nil {
		return *known, true
	}
	if slices.Contains(c.compiling, key) {
		return formula, false
	}
	emit, contained := c.Emit, c.contained
	c.Emit = true
	fault := c.Aside(func() {
		formula = c.compileArmNow(ArmJob{Core: core, Arm: core.Def().Arm(index), Goal: Anything}, index)
	})
	c.Emit, c.contained = emit, contained
	return formula, fault == nil
}

// Battery returns the code of a core, unless some of it is broken or still being compiled.
func (c *Checker) Battery(core *types.Type) (noun.Noun, bool) {
	core = c.Core(core.Tail, core.Def(), types.Building)
	key := formulaKey(core, wholeBattery)
	if known := c.world.formulas.Get(key); known != nil {
		return *known, true
	}
	isWhole := true
	battery := core.Def().Assemble(func(index int) (formula noun.Noun) {
		if arm := core.Def().Arm(index); c.world.IsLazy && expand.WrittenArm(arm) != nil {
			return c.world.postpone(ArmJob{Core: core, Arm: arm, Goal: Anything}, index)
		}
		if isWhole {
			formula, isWhole = c.armFormula(core, index)
		}
		return formula
	})
	if !isWhole {
		return noun.Noun{}, false
	}
	return *c.world.formulas.Put(key, &battery), true
}

// KnownBattery is Battery without compiling anything.
func (w *World) KnownBattery(core *types.Type) (noun.Noun, bool) {
	if known := w.formulas.Get(formulaKey(w.Core(core.Tail, core.Def(), types.Building), wholeBattery)); known != nil {
		return *known, true
	}
	return noun.Noun{}, false
}

// Remember tells the compiler the code in a value that was built earlier, so that it need not compile it again.
func (w *World) Remember(t *types.Type, value noun.Noun) {
	for value.IsCell() {
		switch t.Kind {
		case types.Face, types.Hint:
			t = t.Tail
		case types.Cell:
			w.Remember(t.Head, value.Head())
			t, value = t.Tail, value.Tail()
		case types.Core:
			key := formulaKey(w.Core(t.Tail, t.Def(), types.Building), wholeBattery)
			if t.Battery != types.Built || w.formulas.Get(key) != nil {
				return
			}
			w.formulas.Put(key, new(value.Head()))
			t, value = t.Head, value.Tail()
		default:
			return
		}
	}
}

func (c *Checker) refuseDuplicates(def *types.Def) {
	core := def.Node.Core
	if len(core.Arms) < 2 {
		return
	}
	nameSpan := func(i int) ast.Span {
		if written := expand.WrittenArm(core.Arms[i].Arm); written != nil {
			return written.NameSpan.Shift(core.Arms[i].Offset)
		}
		return def.Node.Span
	}
	for i, member := range core.Arms {
		if first, _ := def.Find(member.Arm.Name); first != i && member.Arm.Body.Op != ast.Hole {
			c.Fail(codes.DuplicateArm, Duplicate{"arm", member.Arm.Name, nameSpan(first), nameSpan(i)})
		}
	}
	for i, chapter := range core.Chapters {
		if first := slices.IndexFunc(core.Chapters, func(other ast.Chapter) bool { return other.Name == chapter.Name }); first != i {
			c.Fail(codes.DuplicateChapter, Duplicate{"chapter", chapter.Name, core.Chapters[first].Span, chapter.Span})
		}
	}
}

// modelCore returns the core, if there is just one, whose arms are the goals for a new core's. It reports a goal
// that the new core cannot meet whatever its arms produce.
func (c *Checker) modelCore(goal Goal, def *types.Def) (model *types.Type, isPossible bool) {
	if goal.Type == types.NounType {
		return nil, true
	}
	bare := c.Bare(goal.Type)
	options := []*types.Type{bare}
	if bare.Kind == types.Fork {
		options = c.Alternatives(bare)
	}
	for _, option := range options {
		switch option.Kind {
		case types.Void, types.Atom:
			c.Fail(codes.NestFail, NotACore{goal})
			return nil, false
		case types.Cell:
			if !c.Nests(option.Head, types.NounType) {
				c.Fail(codes.NestFail, NotACore{goal})
				return nil, false
			}
		case types.Core:
			c.noteLayoutRead(option)
			if option == bare {
				model = c.WithPayload(bare, bare.Head, types.Gold)
			}
			if armsDiffer(option.Def(), def, option == bare) {
				c.Fail(codes.NestFail, WrongArms{goal, option.Def(), def})
				return model, false
			}
		}
	}
	return model, true
}

// armsDiffer compares the number of two cores' chapters and, if comparesArms, their names and those of their arms.
func armsDiffer(need, have *types.Def, comparesArms bool) bool {
	if !comparesArms {
		return len(noun.TreeItems(need.Chapters())) != len(noun.TreeItems(have.Chapters()))
	}
	covers := func(a, b *types.Def) bool {
		for i := range b.Len() {
			if j, ok := a.Find(b.Arm(i).Name); !ok || a.Chapter(j) != b.Chapter(i) {
				return false
			}
		}
		return true
	}
	return !covers(need, have) || !covers(have, need)
}
