package interp

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// A value is the compiler's picture of a noun that will exist at run time.
// Cells stay pictures until something needs the real thing, so pushing onto the
// subject or editing it usually allocates nothing.
type value struct {
	kind       valueKind
	hasGate    bool      // it is or contains a gateValue
	size       int       // the number of unbuilt cells, counted as a tree
	register   int32     // where it is; for a constant or pair, noRegister or a copy valid in the current scope
	constant   noun.Noun // of a constantValue
	head, tail *value    // of a pairValue
}

type valueKind uint8

const (
	registerValue valueKind = iota
	constantValue
	pairValue
	gateValue // see asGate
)

const (
	noRegister = -1
	// maxUnbuiltCells bounds the code emitted each time that a pair is built.
	maxUnbuiltCells = 24
	// maxSplitDepth is the longest path that an edit takes apart in registers.
	maxSplitDepth = 12
)

func inRegister(r int32) *value { return &value{register: r} }

func constant(n noun.Noun) *value {
	return &value{kind: constantValue, constant: n, register: noRegister}
}

func (v *value) isUnbuiltPair() bool { return v.kind == pairValue && v.register == noRegister }

// A scope marks the registers and built values to forget on leaving a branch or a call.
type scope struct {
	free  int32
	built int
}

func (c *compiler) enter() scope { return scope{c.free, len(c.built)} }

func (c *compiler) leave(s scope) {
	for _, v := range c.built[s.built:] {
		v.register = noRegister
	}
	c.free, c.built = s.free, c.built[:s.built]
}

func (c *compiler) allocate(count int32) int32 {
	c.free += count
	c.registers = max(c.registers, c.free)
	return c.free - count
}

// compute emits an instruction into a new register.
func (c *compiler) compute(in instruction) *value {
	in.dst = c.allocate(1)
	c.emit(in)
	return inRegister(in.dst)
}

// build returns a register that holds v.
func (c *compiler) build(v *value) int32 {
	if v.kind == gateValue {
		c.emit(instruction{op: opForce, a: v.register})
	}
	if v.register != noRegister {
		return v.register
	}
	var in instruction
	switch {
	case v.kind == constantValue:
		in = instruction{op: opConstant, k: v.constant}
	case v.tail.isUnbuiltPair():
		in = instruction{op: opTriple, a: c.build(v.head), b: c.build(v.tail.head), c: c.build(v.tail.tail)}
	default:
		in = instruction{op: opCons, a: c.build(v.head), b: c.build(v.tail)}
	}
	v.register = c.compute(in).register
	c.built = append(c.built, v)
	return v.register
}

func (c *compiler) cons(head, tail *value) *value {
	if head.kind == constantValue && tail.kind == constantValue {
		return constant(noun.Cons(head.constant, tail.constant))
	}
	v := &value{
		kind: pairValue, head: head, tail: tail, register: noRegister,
		size: head.size + tail.size + 1, hasGate: head.hasGate || tail.hasGate,
	}
	if v.size > maxUnbuiltCells {
		return inRegister(c.build(v))
	}
	return v
}

func (c *compiler) slot(v *value, axis noun.Noun) *value {
	depth := axis.BitLen() - 1
	if depth < 0 {
		return c.crash()
	}
	for ; depth > 0 && v.kind == pairValue; depth-- {
		if axis.Bit(depth - 1) {
			v = v.tail
		} else {
			v = v.head
		}
	}
	if depth == 0 {
		return v
	}
	axis = lastSteps(axis, depth)
	if v.kind == constantValue {
		part, ok := v.constant.At(axis)
		if !ok {
			return c.crash()
		}
		return constant(part)
	}
	if small, ok := axis.Uint64(); ok {
		return c.compute(instruction{op: opSlot, a: c.build(v), axis: small})
	}
	return c.compute(instruction{op: opFarSlot, a: c.build(v), k: axis})
}

// lastSteps returns the axis that takes only the last count steps of axis.
func lastSteps(axis noun.Noun, count int) noun.Noun {
	if small, ok := axis.Uint64(); ok {
		return noun.Uint(small&(1<<count-1) | 1<<count)
	}
	large := axis.BigInt()
	for i := large.BitLen() - 1; i > count; i-- {
		large.SetBit(large, i, 0)
	}
	return noun.OwnBig(large.SetBit(large, count, 1))
}

func (c *compiler) edit(target *value, axis noun.Noun, replacement *value) *value {
	depth := axis.BitLen() - 1
	if depth == 0 {
		return replacement
	}
	head, tail := target.head, target.tail
	if target.kind != pairValue {
		if depth > maxSplitDepth {
			return c.compute(instruction{op: opEdit, a: c.build(target), b: c.build(replacement), k: axis})
		}
		whole := c.build(target)
		parts := c.allocate(2)
		c.emit(instruction{op: opSplit, a: whole, dst: parts})
		head, tail = inRegister(parts), inRegister(parts+1)
	}
	rest := lastSteps(axis, depth-1)
	if axis.Bit(depth - 1) {
		return c.cons(head, c.edit(tail, rest, replacement))
	}
	return c.cons(c.edit(head, rest, replacement), tail)
}

// read returns the noun that v stands for, given the registers of its call.
func (v *value) read(registers []noun.Noun) noun.Noun {
	switch v.kind {
	case constantValue:
		return v.constant
	case pairValue:
		return noun.Cons(v.head.read(registers), v.tail.read(registers))
	}
	return registers[v.register]
}
