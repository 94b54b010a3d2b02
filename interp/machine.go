package interp

import (
	"context"
	"math"
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A machine is the state of one run. Calls use its own stack; only a jet that
// calls back into Nock, or a scry, nests on Go's.
//
// Failure unwinds by panic, having set either failure or aborted. It leaves the
// stack as it was, so that whoever catches it can read the trace.
type machine struct {
	budget
	ctx        context.Context
	runtime    *Runtime
	unlabelled *binding // the runtime's, as of the start of the run
	options    Options

	place
	registers []noun.Noun
	callers   []place
	tailCalls []tailCall
	nesting   int // calls of execute under way

	world   *world
	scries  uint64 // how many there have been
	failure outcome
	aborted error
	replay  replay
	memo    memoTable
}

// A place is a point within one call.
type place struct {
	// site is the instruction being run. For the innermost call it is stored
	// only when something might look: before a crash, a jet or a scry.
	site      *instruction
	base      int32 // the index of the call's register 0
	tailFloor int32 // the index in tailCalls of the first that led to this call
}

// outside is the site of the caller of a run.
var outside = &instruction{dst: -2}

func newMachine(ctx context.Context, rt *Runtime, options Options) *machine {
	m := &machine{ctx: ctx, runtime: rt, unlabelled: rt.unlabelled.Load(), options: options}
	m.site, m.stepsLeft = outside, options.MaxSteps
	return m
}

func (m *machine) run(subject, formula noun.Noun) noun.Noun {
	return m.execute(programOf(formula), subject)
}

// push starts a call from site.
func (m *machine) push(site *instruction) {
	if len(m.callers) == cap(m.callers) {
		m.growCallers()
	}
	m.callers = append(m.callers, place{site, m.base, m.tailFloor})
	m.base += site.dst + 2
	m.tailFloor = int32(len(m.tailCalls))
}

func (m *machine) execute(callee *program, subject noun.Noun) noun.Noun {
	if m.nesting++; m.nesting > 2*maxJetNesting {
		m.abort(&Limit{"depth"})
	}
	floor := len(m.callers)
	m.push(m.site)
	code := callee.code()

call:
	if m.fuel--; m.fuel < 0 {
		m.refuel()
	}
	if need := int(m.base) + code.registers; need > len(m.registers) {
		m.growRegisters(need)
	}
	r := m.registers[m.base:]
	r[0] = subject
	for in := code.entry; ; in = in.next {
	again:
		switch in.op {
		case opConstant:
			r[in.dst] = in.k
		case opMove:
			r[in.dst] = r[in.a]
		case opSlot:
			part, ok := r[in.a].Slot(in.axis)
			if !ok {
				m.crashAt(in)
			}
			r[in.dst] = part
		case opSplit:
			head, tail, ok := r[in.a].Split()
			if !ok {
				m.crashAt(in)
			}
			r[in.dst], r[in.dst+1] = head, tail
		case opCons:
			r[in.dst] = noun.Cons(r[in.a], r[in.b])
		case opTriple:
			r[in.dst] = noun.Triple(r[in.a], r[in.b], r[in.c])
		case opIsCell:
			r[in.dst] = noun.Bool(r[in.a].IsCell())
		case opIncrement:
			if v, small := r[in.a].Uint64(); small && v != math.MaxUint64 {
				r[in.dst] = noun.Uint(v + 1)
			} else {
				r[in.dst] = m.incrementLarge(in, r[in.a])
			}
		case opEqual:
			r[in.dst] = noun.Bool(noun.Equal(r[in.a], r[in.b]))

		case opIf:
			if answer := r[in.a]; !answer.IsZero() {
				if answer != noun.Uint(1) {
					m.crashAt(in)
				}
				in = in.otherwise
				goto again
			}
		case opIfCell:
			if !r[in.a].IsCell() {
				in = in.otherwise
				goto again
			}
		case opIfEqual:
			if !noun.Equal(r[in.a], r[in.b]) {
				in = in.otherwise
				goto again
			}
		case opIfConstant:
			if !noun.Equal(r[in.a], in.k) {
				in = in.otherwise
				goto again
			}
		case opReturn:
			product, last := r[in.a], len(m.callers)-1
			caller := m.callers[last]
			m.callers, m.tailCalls = m.callers[:last], m.tailCalls[:m.tailFloor]
			if last == floor {
				m.place = caller
				m.nesting--
				return product
			}
			in, m.base, m.tailFloor = caller.site, caller.base, caller.tailFloor
			r = m.registers[m.base:]
			r[in.dst] = product

		case opEvaluate, opKick, opSlam, opSlamPair:
			var product noun.Noun
			if callee, subject, product = m.dispatch(in, r); callee == nil {
				r = m.registers[m.base:] // a jet that calls back may have moved them
				r[in.dst] = product
				if in.position == asGate {
					r[in.dst+1] = noun.Noun{}
				}
				continue
			}
			code = callee.code()
			switch in.position {
			case asTail:
				if in.hint != nil {
					m.logTailCall(in.hint)
				}
				goto call
			case asGate:
				r = m.registers[m.base:]
				if code.gate != nil {
					r[in.dst], r[in.dst+1] = subject, callee.formula
					continue
				}
				r[in.dst+1] = noun.Noun{}
			}
			m.push(in)
			goto call

		case opRecall:
			if product, ok := m.Recall(in.k, r[in.a]); ok {
				r[in.dst] = product
				in = in.otherwise
				goto again
			}
			r[in.c] = noun.Uint(m.scries)
		default:
			m.executeRare(in, r)
			r = m.registers[m.base:]
		}
	}
}

// dispatch finds what a call instruction calls, and on what subject. If a jet
// answers instead, callee is nil.
func (m *machine) dispatch(in *instruction, r []noun.Noun) (callee *program, subject, product noun.Noun) {
	subject = r[in.a]
	switch in.op {
	case opEvaluate:
		return programOf(r[in.b]), subject, product
	case opKick:
		arm, ok := subject.Slot(in.axis)
		if !ok {
			m.crashAt(in)
		}
		callee = programOf(arm)
		if in.axis == 2 && m.mayHaveJet(callee) {
			m.site = in
			if product, ok = m.kickJet(callee, subject); ok {
				callee = nil
			}
		}
		return callee, subject, product
	}

	var battery noun.Noun
	context := subject
	if deferred := r[in.a+1]; deferred.IsCell() {
		callee = programOf(deferred).code().gate.battery
		battery = callee.formula
	} else {
		if !subject.Tail().IsCell() {
			m.crashAt(in)
		}
		battery, context = subject.Head(), subject.Tail().Tail()
	}
	args := arguments{first: r[in.b]}
	if in.op == opSlamPair {
		args.second, args.paired = r[in.c], true
	}
	if in.axis != 1 {
		arm, ok := battery.Slot(in.axis)
		if !ok {
			m.crashAt(in)
		}
		return programOf(arm), noun.Triple(battery, args.sample(), context), product
	}
	if callee == nil {
		callee = programOf(battery)
	}
	if m.mayHaveJet(callee) {
		m.site = in
		if product, ok := m.slamJet(callee, &args, context); ok {
			return nil, subject, product
		}
	}
	return callee, noun.Triple(battery, args.sample(), context), product
}

// executeRare runs the instructions that are too uncommon to crowd the main loop.
func (m *machine) executeRare(in *instruction, r []noun.Noun) {
	ok := true
	switch in.op {
	case opFarSlot:
		r[in.dst], ok = r[in.a].At(in.k)
	case opEdit:
		r[in.dst], ok = r[in.a].Edit(in.k, r[in.b])
	case opForce:
		if deferred := r[in.a+1]; deferred.IsCell() {
			gate := programOf(deferred).code().gate
			r[in.a], r[in.a+1] = noun.Triple(gate.battery.formula, gate.sample, r[in.a]), noun.Noun{}
		}
	case opScry:
		m.site = in
		answer := m.scry(r[in.a], r[in.b])
		m.registers[m.base+in.dst] = answer
	case opSlog:
		if clue := r[in.a]; clue.IsCell() && m.options.Slog != nil {
			priority, _ := clue.Head().Uint64()
			m.options.Slog(priority, clue.Tail())
		}
	case opRemember:
		if r[in.c] == noun.Uint(m.scries) { // what depends on a scry may differ under another handler
			m.Remember(in.k, r[in.a], r[in.b])
		}
	default:
		ok = false
	}
	if !ok {
		m.crashAt(in)
	}
}

func (m *machine) incrementLarge(in *instruction, n noun.Noun) noun.Noun {
	if n.IsCell() {
		m.crashAt(in)
	}
	m.Reserve(uint64(n.ByteLen()))
	sum := n.BigInt()
	return noun.OwnBig(sum.Add(sum, big.NewInt(1)))
}
