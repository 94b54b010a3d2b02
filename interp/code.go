package interp

import (
	"math/bits"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A program is what is known about one formula cell, and is attached to it.
type program struct {
	formula   noun.Noun
	compiled  [shapes]atomic.Pointer[code] // each nil until first needed
	binding   atomic.Pointer[binding]      // nil until first called as a gate's battery
	trustedBy atomic.Pointer[Runtime]      // set once Trust has searched the whole formula
}

// malformed stands for every atom that is run as a formula.
var malformed = new(program)

func programOf(formula noun.Noun) *program {
	if p, ok := formula.Attachment().(*program); ok {
		return p
	}
	if formula.IsAtom() {
		return malformed
	}
	if mark := probe.Of(formula); mark != nil {
		return markedProgram(formula, mark)
	}
	if p, ok := formula.Attach(&program{formula: formula}).(*program); ok {
		return p
	}
	return malformed
}

// A shape is how a subject is passed. A gate is passed in parts, so that most
// calls and loops allocate nothing.
type shape uint8

const (
	wholeShape  shape = iota // register 0 is the subject
	gateShape                // registers 0, 1 and 2 are a gate's battery, context and sample
	pairedShape              // the same, with the halves of the sample in 2 and 3
	shapes
)

// parts is a subject on its way to a callee.
type parts struct {
	battery, context, first, second noun.Noun // in wholeShape, battery is all of it
	shape                           shape
}

// sample returns the sample of a gate as one noun.
func (p *parts) sample() noun.Noun {
	if p.shape == pairedShape {
		p.first, p.shape = noun.Cons(p.first, p.second), gateShape
	}
	return p.first
}

func (p *parts) gate() noun.Noun { return noun.Triple(p.battery, p.sample(), p.context) }

// at returns the part of a gate at axis, or 0. A parent is nearly always found without building the gate.
func (p *parts) at(axis uint64) (part noun.Noun) {
	switch steps := bits.Len64(axis) - 3; {
	case axis == 3:
		part = noun.Cons(p.sample(), p.context)
	case steps >= 0 && axis>>steps == 7:
		part, _ = p.context.Slot(axis&(1<<steps-1) | 1<<steps)
	default:
		part, _ = p.gate().Slot(axis)
	}
	return part
}

// code is a formula compiled for one shape of subject. It is immutable.
type code struct {
	entry     *instruction
	registers int
	steps     int64 // what a call is charged, which is more for long code
	// gate is set if all that the formula does is to make [battery sample subject].
	// A caller about to replace the sample need not run such a formula.
	gate *gateTemplate
}

type gateTemplate struct {
	battery *program
	sample  noun.Noun
}

type opcode uint8

// Below, a, b, c, d and dst are registers, and k is the instruction's constant.
const (
	opConstant  opcode = iota // dst = k
	opMove                    // dst = a
	opSlot                    // dst = a at axis
	opFarSlot                 // dst = a at the large axis k
	opSplit                   // dst, dst+1 = the head and tail of a
	opCons                    // dst = [a b]
	opTriple                  // dst = [a b c]
	opEdit                    // dst = a with b at axis k
	opIsCell                  // dst = whether a is a cell
	opIncrement               // dst = a + 1
	opEqual                   // dst = whether a equals b

	opJump       // removed by linking
	opIf         // go on if a is yes, to otherwise if it is no
	opIfCell     // go on if a is a cell
	opIfEqual    // go on if a equals b
	opIfConstant // go on if a equals k
	opReturn     // return a
	opCrash

	opEvaluate // dst = formula b against a
	opKick     // dst = the arm at axis of core a
	opPull     // dst = the arm at axis of the battery of core a
	opCall     // dst = the product of the gate [a b d], or in pairedShape [a [b c] d]
	opSlam     // dst = the arm at axis of the battery of gate a, with the sample b or [b c]
	opForce    // build gate a if it is deferred

	opScry     // dst = the answer to reference a and path b
	opTrust    // trust the formula k
	opSlog     // print a
	opClock    // dst = the time
	opTook     // print the time since b, under the caption a
	opRecall   // dst = the remembered product of formula k against a, and go to otherwise; else go on
	opRemember // remember b as that product; c holds the scry count from opRecall
	opCount    // count a run of the marked formula k
	opFetch    // dst = the formula that the fetch k of a stand-in gives
	opReport   // tell the watcher of event b at the marked formula k, whose subject is a
)

// A position says what becomes of an expression's product.
type position uint8

const (
	asValue position = iota
	asTail           // it is returned
	// asGate is a core whose sample is about to be replaced. It takes two
	// registers: the core and 0, or, deferred, a subject and the formula that
	// would make the core from it.
	asGate
)

type instruction struct {
	op       opcode
	position position // of a call
	shape    shape    // of opCall and opSlam
	// Registers from dst+2 up are free during a call, and belong to the callee.
	dst, a, b, c, d int32
	axis            uint64
	next, otherwise *instruction
	k               noun.Noun
	hint            *hint // the innermost trace hint in force
	// first is set on opPull, opCall and opSlam.
	first *atomic.Pointer[knownCallee]
}

// A hint is one frame of a stack trace. It costs nothing until a crash, when
// its clue is put together from the registers of the call that it is in.
type hint struct {
	tag   noun.Noun
	clue  *value
	outer *hint
	depth int64 // the length of the chain
	// constant says that no clue in the chain reads a register, so the chain
	// can outlive its call.
	constant bool
}
