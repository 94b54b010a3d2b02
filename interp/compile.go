package interp

import (
	"slices"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Nock's operators.
const (
	nockSlot = iota
	nockConstant
	nockEvaluate
	nockIsCell
	nockIncrement
	nockEqual
	nockIf
	nockCompose
	nockPush
	nockKick
	nockEdit
	nockHint
	nockScry
	nockCons    // a cell of two formulas
	nockInvalid // anything that is not a formula
)

// Past these bounds a subformula is compiled on its own when it is reached. So
// a deep formula cannot exhaust the Go stack, nor a much shared one the memory.
const (
	maxCompileDepth  = 250
	maxCompileVisits = 20_000
)

var (
	tagSpot = noun.Cord("spot")
	tagMean = noun.Cord("mean")
	tagHunk = noun.Cord("hunk")
	tagLose = noun.Cord("lose")
	tagMemo = noun.Cord("memo")
	tagSlog = noun.Cord("slog")
	tagFast = noun.Cord("fast")
	tagBout = noun.Cord("bout")
)

// decode returns a formula's operator and its operands, of which there are one or two.
func decode(formula noun.Noun) (op int, x, y noun.Noun) {
	head, tail, ok := formula.Split()
	if head.IsCell() {
		return nockCons, head, tail
	}
	number, small := head.Uint64()
	if !ok || !small || number > nockScry {
		return nockInvalid, x, y
	}
	op = int(number)
	x, y, ok = tail.Split()
	switch op {
	case nockSlot:
		x, ok = tail, tail.IsAtom()
	case nockConstant, nockIsCell, nockIncrement:
		x, ok = tail, true
	case nockIf:
		ok = y.IsCell()
	case nockKick:
		ok = ok && x.IsAtom()
	case nockEdit:
		ok = x.Head().BitLen() > 0
	case nockHint:
		ok = ok && x.Head().IsAtom()
	}
	if !ok {
		return nockInvalid, x, y
	}
	return op, x, y
}

type compiler struct {
	formula      noun.Noun
	instructions []instruction
	jumps        []jump
	hint         *hint
	watched      *watched
	free         int32    // the lowest register not in use
	registers    int32    // the most ever in use
	built        []*value // the constants and pairs that are now in registers
	depth        int
	visits       int
}

// A target is the index of an instruction, known once it is placed.
type target struct{ index int }

type jump struct {
	from            int
	next, otherwise *target // nil means the following instruction
}

// instructionsPerStep keeps the time and memory of one step small in long code.
const instructionsPerStep = 32

func compile(formula noun.Noun, s shape) (compiled *code, work int) {
	const parameters = 4
	c := compiler{formula: formula, free: 1, registers: parameters, instructions: make([]instruction, 0, 8)}
	subject := inRegister(0)
	if s != wholeShape {
		context, sample := inRegister(c.allocate(1)), inRegister(c.allocate(1))
		if s == pairedShape {
			sample = c.cons(sample, inRegister(c.allocate(1)))
		}
		subject = c.cons(subject, c.cons(sample, context))
	}
	product := c.expression(formula, subject, asTail)
	compiled = new(code)
	if s == wholeShape && len(c.instructions) == 0 && product.kind == pairValue && product.tail.tail == subject {
		if battery, sample := product.head, product.tail.head; battery.constant.IsCell() && sample.kind == constantValue {
			compiled.gate = &gateTemplate{programOf(battery.constant), sample.constant}
		}
	}
	c.emitReturn(product)
	compiled.entry, compiled.registers = c.link(), int(c.registers)
	compiled.steps = int64(1 + len(c.instructions)/instructionsPerStep)
	return compiled, c.visits + len(c.instructions)
}

func (c *compiler) emit(in instruction) {
	in.hint = c.hint
	c.instructions = append(c.instructions, in)
}

func (c *compiler) emitJump(in instruction, next, otherwise *target) {
	c.jumps = append(c.jumps, jump{len(c.instructions), next, otherwise})
	c.emit(in)
}

// emitReturn does nothing for nil, the product of an expression whose branches have all returned.
func (c *compiler) emitReturn(v *value) {
	if v != nil {
		c.emit(instruction{op: opReturn, a: c.build(v)})
	}
}

func (c *compiler) place(t *target) { t.index = len(c.instructions) }

// link points each instruction at its successors. All jumps go forward.
func (c *compiler) link() *instruction {
	list := slices.Clone(c.instructions)
	resolve := func(i int) *instruction {
		if list[i].op == opJump {
			return list[i].next
		}
		return &list[i]
	}
	for i := len(list) - 2; i >= 0; i-- {
		list[i].next = resolve(i + 1)
		if last := len(c.jumps) - 1; last >= 0 && c.jumps[last].from == i {
			if t := c.jumps[last].next; t != nil {
				list[i].next = resolve(t.index)
			}
			if t := c.jumps[last].otherwise; t != nil {
				list[i].otherwise = resolve(t.index)
			}
			c.jumps = c.jumps[:last]
		}
	}
	return resolve(0)
}

func (c *compiler) crash() *value {
	c.report(probe.Resuming)
	c.emit(instruction{op: opCrash})
	return constant(noun.Noun{})
}

func (c *compiler) exhausted() bool {
	c.visits++
	return c.depth > maxCompileDepth || c.visits > maxCompileVisits
}

func (c *compiler) operand(formula noun.Noun, subject *value) *value {
	return c.expression(formula, subject, asValue)
}

// expression emits the code for a formula. In tail position it may return nil: see emitReturn.
func (c *compiler) expression(formula noun.Noun, subject *value, at position) *value {
	outer, watched := c.hint, c.watched
	c.depth++
	formula, subject = c.preamble(formula, subject)
	product := c.operation(formula, subject, at)
	c.depth--
	c.hint, c.watched = outer, watched
	return product
}

// preamble compiles the compositions, pushes and hints at the start of a
// formula, and returns the rest with its subject. It leaves the hints in force.
func (c *compiler) preamble(formula noun.Noun, subject *value) (noun.Noun, *value) {
	for !c.exhausted() {
		c.applyMarks(formula, subject)
		op, x, y := decode(formula)
		switch {
		case op == nockCompose:
			subject = c.operand(x, subject)
		case op == nockPush && !isSlam(y):
			subject = c.cons(c.operand(x, subject), subject)
		case op == nockHint && isTimed(x):
			return formula, subject
		case op == nockHint && x.IsAtom():
		case op == nockHint && x.Head() != tagMemo:
			c.applyHint(x.Head(), c.operand(x.Tail(), subject))
		default:
			return formula, subject
		}
		formula = y
	}
	return formula, subject
}

func (c *compiler) applyHint(tag noun.Noun, clue *value) {
	switch tag {
	case tagSlog:
		c.emit(instruction{op: opSlog, a: c.build(clue)})
	case tagFast:
		if isLibraryRoot(clue.constant.Head()) {
			c.emit(instruction{op: opTrust, k: c.formula})
		}
	case tagSpot, tagMean, tagHunk, tagLose:
		if clue.hasGate {
			clue = inRegister(c.build(clue))
		}
		h := &hint{tag: tag, clue: clue, outer: c.hint, depth: 1, constant: clue.kind == constantValue}
		if h.outer != nil {
			h.depth += h.outer.depth
			h.constant = h.constant && h.outer.constant
		}
		c.hint = h
	}
}

func (c *compiler) operation(formula noun.Noun, subject *value, at position) *value {
	op, x, y := decode(formula)
	s := c.enter()
	switch {
	case op == nockSlot:
		return c.slot(subject, x)
	case op == nockConstant:
		return constant(x)
	case op == nockInvalid && later.FetchOf(formula) != nil:
		return c.compute(instruction{op: opFetch, k: formula})
	case op == nockInvalid:
		return c.crash()
	case c.exhausted():
		return c.call(s, at, instruction{op: opEvaluate, a: c.build(subject), b: c.build(constant(formula))})
	}
	switch op {
	case nockCons:
		return c.cons(c.operand(x, subject), c.operand(y, subject))
	case nockEvaluate:
		return c.call(s, at, c.binary(opEvaluate, x, y, subject))
	case nockIsCell:
		return c.compute(instruction{op: opIsCell, a: c.build(c.operand(x, subject))})
	case nockIncrement:
		return c.compute(instruction{op: opIncrement, a: c.build(c.operand(x, subject))})
	case nockEqual:
		return c.compute(c.binary(opEqual, x, y, subject))
	case nockIf:
		return c.conditional(x, y.Head(), y.Tail(), subject, at)
	case nockPush:
		return c.call(s, at, c.slam(x, y, subject))
	case nockKick:
		return c.call(s, at, c.kick(c.operand(y, subject), x))
	case nockEdit:
		return c.edit(c.operand(y, subject), x.Head(), c.operand(x.Tail(), subject))
	case nockHint:
		if isTimed(x) {
			return c.timed(x, y, subject)
		}
		c.operand(x.Tail(), subject)
		return c.memoized(y, subject)
	}
	return c.call(s, asValue, c.binary(opScry, x, y, subject))
}

func (c *compiler) binary(op opcode, x, y noun.Noun, subject *value) instruction {
	a, b := c.operand(x, subject), c.operand(y, subject)
	return instruction{op: op, a: c.build(a), b: c.build(b)}
}

// call emits a call whose operands were computed in s. Freeing their registers
// first keeps the frames of a deep recursion small.
func (c *compiler) call(s scope, at position, in instruction) (product *value) {
	c.leave(s)
	event := probe.Resuming
	if at == asTail && c.hint != nil && !c.hint.constant {
		at = asValue // the hint reads this call's registers
		event = probe.Looping
	}
	c.report(event)
	in.position = at
	if at == asGate {
		in.dst = c.allocate(2)
		c.emit(in)
		product = &value{kind: gateValue, register: in.dst, hasGate: true}
	} else {
		product = c.compute(in)
	}
	if at != asTail {
		c.report(probe.Resuming)
	}
	return product
}

// slamParts matches [9 arm 10 [6 sample] 0 2], which is how Hoon calls the gate
// or door that it has just pushed. It returns the arm's axis within the battery.
func slamParts(formula noun.Noun) (arm uint64, sample noun.Noun, ok bool) {
	op, axis, edit := decode(formula)
	depth := axis.BitLen() - 1
	if op != nockKick || depth < 1 || depth > 63 || axis.Bit(depth-1) {
		return 0, sample, false
	}
	op, change, core := decode(edit)
	if op != nockEdit || change.Head() != noun.Uint(6) || !core.Head().IsZero() || core.Tail() != noun.Uint(2) {
		return 0, sample, false
	}
	arm, _ = lastSteps(axis, depth-1).Uint64()
	return arm, change.Tail(), true
}

func isSlam(formula noun.Noun) bool {
	_, _, ok := slamParts(formula)
	return ok
}

func (c *compiler) slam(gateFormula, body noun.Noun, subject *value) instruction {
	arm, sampleFormula, _ := slamParts(body)
	gate := c.expression(gateFormula, subject, asGate)
	in := instruction{op: opSlam, a: gate.register, axis: arm}
	if gate.kind != gateValue {
		core := c.build(gate)
		in.a = c.allocate(2)
		c.emit(instruction{op: opMove, dst: in.a, a: core})
		c.emit(instruction{op: opConstant, dst: in.a + 1})
	}
	// Not c.cons, which might build the pair, and the gate with it.
	pushed := &value{
		kind: pairValue, head: gate, tail: subject, register: noRegister,
		size: gate.size + subject.size + 1, hasGate: gate.hasGate || subject.hasGate,
	}
	if pushed.size > 2*maxUnbuiltCells {
		pushed = inRegister(c.build(pushed))
	}
	return c.withSample(in, c.operand(sampleFormula, pushed))
}

func (c *compiler) withSample(in instruction, sample *value) instruction {
	in.first = new(atomic.Pointer[knownCallee])
	if sample.isUnbuiltPair() {
		in.shape = pairedShape
		in.b = c.build(sample.head)
		in.c = c.build(sample.tail)
	} else {
		in.shape, in.b = gateShape, c.build(sample)
	}
	return in
}

func (c *compiler) kick(core *value, arm noun.Noun) instruction {
	axis, small := arm.Uint64()
	switch {
	case axis == 2 && core.isUnbuiltPair() && core.tail.kind == pairValue:
		return c.withSample(instruction{op: opCall, a: c.build(core.head), d: c.build(core.tail.tail)}, core.tail.head)
	case small && axis > 3 && !arm.Bit(arm.BitLen()-2):
		axis, _ = lastSteps(arm, arm.BitLen()-2).Uint64()
		return instruction{op: opPull, a: c.build(core), axis: axis, first: new(atomic.Pointer[knownCallee])}
	case small:
		return instruction{op: opKick, a: c.build(core), axis: axis}
	}
	return instruction{op: opEvaluate, a: c.build(core), b: c.build(c.slot(core, arm))}
}

func (c *compiler) memoized(formula noun.Noun, subject *value) *value {
	key, body := c.build(subject), c.build(constant(formula))
	scries, product := c.allocate(1), c.allocate(1)
	done := new(target)
	c.emitJump(instruction{op: opRecall, a: key, k: formula, c: scries, dst: product}, nil, done)
	c.emit(instruction{op: opEvaluate, a: key, b: body, dst: product})
	c.emit(instruction{op: opRemember, a: key, k: formula, b: product, c: scries})
	c.place(done)
	return inRegister(product)
}

func (c *compiler) conditional(test, yes, no noun.Noun, subject *value, at position) *value {
	var product *value
	if at != asTail {
		at, product = asValue, inRegister(c.allocate(1))
	}
	whole := c.enter()
	starts, done := [2]*target{new(target), new(target)}, new(target)
	c.branch(test, subject, starts, c.hint)
	for i, formula := range [2]noun.Noun{yes, no} {
		c.place(starts[i])
		s := c.enter()
		if v := c.expression(formula, subject, at); at == asTail {
			c.emitReturn(v)
		} else {
			c.emitJump(instruction{op: opMove, dst: product.register, a: c.build(v)}, done, nil)
		}
		c.leave(s)
	}
	c.leave(whole)
	c.place(done)
	return product
}

// branch emits a test that goes to to[0] on yes and to[1] on no, without making
// the loobean where it can. Any other product crashes under the hint asker.
func (c *compiler) branch(test noun.Noun, subject *value, to [2]*target, asker *hint) {
	outer, watched := c.hint, c.watched
	c.depth++
	test, subject = c.preamble(test, subject)
	op, x, y := decode(test)
	if c.exhausted() {
		op = nockInvalid
	}
	switch op {
	case nockIsCell:
		c.emitJump(instruction{op: opIfCell, a: c.build(c.operand(x, subject))}, to[0], to[1])
	case nockEqual:
		a, b := c.operand(x, subject), c.operand(y, subject)
		if a.kind == constantValue {
			a, b = b, a
		}
		if b.kind == constantValue {
			c.emitJump(instruction{op: opIfConstant, a: c.build(a), k: b.constant}, to[0], to[1])
		} else {
			c.emitJump(instruction{op: opIfEqual, a: c.build(a), b: c.build(b)}, to[0], to[1])
		}
	case nockIf:
		starts := [2]*target{new(target), new(target)}
		c.branch(x, subject, starts, c.hint)
		for i, formula := range [2]noun.Noun{y.Head(), y.Tail()} {
			c.place(starts[i])
			s := c.enter()
			c.branch(formula, subject, to, asker)
			c.leave(s)
		}
	default:
		v := c.operation(test, subject, asValue)
		c.hint = asker
		if answer, small := v.constant.Uint64(); v.kind == constantValue && small && answer < 2 {
			c.emitJump(instruction{op: opJump}, to[answer], nil)
		} else {
			c.emitJump(instruction{op: opIf, a: c.build(v)}, to[0], to[1])
		}
	}
	c.depth--
	c.hint, c.watched = outer, watched
}
