package interp

import (
	"context"
	"math"
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/internal/jets"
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
	unlabelled *binding // the runtime's, as of when this run last looked
	epoch      *binding // unlabelled, or noEpoch
	options    Options

	place
	registers []noun.Noun
	callers   []place
	tailCalls []tailCall
	nesting   int // calls of execute under way

	sandbox *sandbox
	scries  uint64 // how many there have been
	failure outcome
	aborted error
	replay  replay
	memo    *Memo

	departures uint64              // how often a jet has knowingly differed from its Nock
	verified   map[*jets.Jet]int64 // the steps spent comparing each jet with its Nock

	watch *watch // nil until marked code runs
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
	m := &machine{ctx: ctx, runtime: rt, options: options}
	m.catchUpWithTrust()
	m.site, m.stepsLeft = outside, options.MaxSteps
	if options.VerifyJets {
		m.verified = map[*jets.Jet]int64{}
	}
	m.memo = options.Memo
	if m.memo == nil {
		m.memo = new(Memo)
	}
	return m
}

func (m *machine) run(subject, formula noun.Noun) noun.Noun {
	return m.execute(programOf(formula), &parts{battery: subject})
}

func (m *machine) codeOf(p *program, s shape) *code {
	if c := p.compiled[s].Load(); c != nil {
		return c
	}
	return m.compile(p, s)
}

func (m *machine) compile(p *program, s shape) *code {
	c, work := compile(p.formula, s)
	p.compiled[s].Store(c)
	m.Spend(uint64(work))
	return c
}

// template returns what the formula of a deferred gate would make.
func template(formula noun.Noun) *gateTemplate {
	return programOf(formula).compiled[wholeShape].Load().gate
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

// leaveFor starts a call from site, or has it take the place of the present one.
func (m *machine) leaveFor(site *instruction) {
	switch {
	case site.position != asTail:
		if site.position == asGate {
			m.registers[m.base+site.dst+1] = noun.Noun{}
		}
		m.push(site)
	case site.hint != nil:
		m.logTailCall(site.hint)
	}
}

// enter charges for a call of some code, and returns its registers.
func (m *machine) enter(code *code) []noun.Noun {
	m.fuel -= code.steps
	if m.fuel < 0 || m.cancelled.Load() || int(m.base)+code.registers > len(m.registers) {
		m.makeRoom(code)
	}
	return m.registers[m.base:]
}

func (m *machine) makeRoom(code *code) {
	m.Spend(0)
	if need := int(m.base) + code.registers; need > len(m.registers) {
		m.growRegisters(need)
	}
}

// store puts the product of a call where it is due.
func (in *instruction) store(r []noun.Noun, product noun.Noun) {
	r[in.dst] = product
	if in.position == asGate {
		r[in.dst+1] = noun.Noun{}
	}
}

// gateIn takes apart the two registers of a gate. The key of one that is malformed is an atom.
func gateIn(core, deferred noun.Noun) (key, context noun.Noun, isDeferred bool) {
	if deferred.IsCell() {
		return deferred, core, true
	}
	if payload := core.Tail(); payload.IsCell() {
		key, context = core.Head(), payload.Tail()
	}
	return key, context, false
}

func (m *machine) execute(callee *program, subject *parts) noun.Noun {
	m.nesting++
	if m.nesting > 2*maxJetNesting {
		m.abort(&Limit{"depth"})
	}
	floor := len(m.callers)
	m.push(m.site)
	code := m.codeOf(callee, subject.shape)

call:
	r := m.enter(code)
	r[0] = subject.battery
	if subject.shape != wholeShape {
		r[1] = subject.context
		r[2] = subject.first
		r[3] = subject.second
	}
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
			in = caller.site
			m.base = caller.base
			m.tailFloor = caller.tailFloor
			r = m.registers[m.base:]
			r[in.dst] = product

		case opPull:
			core := r[in.a]
			callee, code = m.armOf(in, core.Head())
			if in.position == asGate && code.gate != nil {
				r[in.dst], r[in.dst+1] = core, callee.formula
				continue
			}
			m.leaveFor(in)
			r = m.enter(code)
			r[0] = core
			in = code.entry
			goto again

		case opCall, opSlam:
			key, context := r[in.a], r[in.d]
			isDeferred := false
			if in.op == opSlam {
				key, context, isDeferred = gateIn(r[in.a], r[in.a+1])
			}
			if known := in.first.Load(); known != nil && known.key == key && known.epoch == m.epoch && known.isDeferred == isDeferred {
				code = known.code
				if code != nil {
					first, second := r[in.b], r[in.c]
					m.leaveFor(in)
					r = m.enter(code)
					r[0], r[1] = known.program.formula, context
					r[2], r[3] = first, second
					in = code.entry
					goto again
				}
				if product, ok := known.answer(m, in, r, context); ok {
					in.store(r, product)
					continue
				}
			}
			fallthrough
		case opEvaluate, opKick:
			var product noun.Noun
			callee, product = m.dispatch(in, r, subject)
			r = m.registers[m.base:] // a jet that calls back may have moved them
			if callee == nil {
				in.store(r, product)
				continue
			}
			code = m.codeOf(callee, subject.shape)
			if in.position == asGate && code.gate != nil {
				r[in.dst], r[in.dst+1] = subject.battery, callee.formula
				continue
			}
			m.leaveFor(in)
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

// dispatch finds what a call instruction calls, and sets subject for it. If a
// jet answers instead, callee is nil.
func (m *machine) dispatch(in *instruction, r []noun.Noun, subject *parts) (callee *program, product noun.Noun) {
	core := r[in.a]
	var key noun.Noun
	switch in.op {
	case opEvaluate:
		subject.battery, subject.shape = core, wholeShape
		return programOf(r[in.b]), product
	case opKick:
		arm, ok := core.Slot(in.axis)
		if !ok {
			m.crashAt(in)
		}
		callee = programOf(arm)
		if in.axis != 2 || !m.mayHaveJet(callee) || core.Tail().IsAtom() {
			subject.battery, subject.shape = core, wholeShape
			return callee, product
		}
		*subject = parts{battery: arm, context: core.Tail().Tail(), first: core.Tail().Head(), shape: gateShape}
	case opCall:
		key = core
		subject.battery = core
		subject.context = r[in.d]
		subject.first = r[in.b]
		subject.second = r[in.c]
		subject.shape = in.shape
	default:
		key, _, _ = gateIn(core, r[in.a+1])
		if deferred := r[in.a+1]; deferred.IsCell() {
			callee = template(deferred).battery
			subject.battery, subject.context = callee.formula, core
		} else if core.Tail().IsCell() {
			subject.battery, subject.context = core.Head(), core.Tail().Tail()
		} else {
			m.crashAt(in)
		}
		subject.first = r[in.b]
		subject.second = r[in.c]
		subject.shape = in.shape
		if in.axis != 1 {
			callee, _ = m.armOf(in, subject.battery)
			subject.battery, subject.shape = subject.gate(), wholeShape
			return callee, product
		}
	}
	if callee == nil {
		callee = programOf(subject.battery)
	}
	if key.IsCell() {
		m.learnGate(in, key, callee, subject)
	}
	if m.mayHaveJet(callee) {
		m.site = in
		if product, ok := m.tryJet(callee, subject); ok {
			return nil, product
		}
	}
	return callee, product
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
			gate := template(deferred)
			r[in.a], r[in.a+1] = noun.Triple(gate.battery.formula, gate.sample, r[in.a]), noun.Noun{}
		}
	case opScry:
		m.site = in
		answer := m.scry(r[in.a], r[in.b])
		m.registers[m.base+in.dst] = answer
	case opTrust:
		m.runtime.Trust(in.k)
		m.catchUpWithTrust()
	case opSlog:
		if clue := r[in.a]; clue.IsCell() && m.options.Slog != nil {
			priority, _ := clue.Head().Uint64()
			m.options.Slog(priority, clue.Tail())
		}
	case opClock:
		r[in.dst] = clock()
	case opTook:
		m.printTime(r[in.a], r[in.b])
	case opRemember:
		if r[in.c] == noun.Uint(m.scries) { // what depends on a scry may differ under another handler
			m.Remember(in.k, r[in.a], r[in.b])
		}
	case opFetch:
		formula, isFetched := later.FetchOf(in.k)()
		// A crash could be caught, and so become a wrong product.
		if !isFetched {
			m.abort(&Limit{"steps"})
		}
		r[in.dst] = formula
	case opCount:
		probe.Of(in.k).Count.Add(1)
	case opReport:
		m.report(in, r[in.a])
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
