package reify

import (
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Types converts types to the kernel's +$ type. It is safe for concurrent use.
//
// It leaves out three things that the real compiler keeps and no type rule reads: most code in batteries, the
// subjects in hints, and positions in arms.
type Types struct {
	Syntax Syntax
	// Battery, if not nil, gives the code that a built core's type is to show.
	Battery func(core *types.Type) (noun.Noun, bool)

	nouns memo.Table[noun.Noun]
	arms  sync.Map // *types.Def to noun.Noun
}

// unknownBattery is a battery of which nothing is known.
var unknownBattery = noun.Cons(noun.Tuple(noun.Cord("full"), null, null, null), null)

// Noun returns the noun of a type.
func (r *Types) Noun(t *types.Type) noun.Noun {
	if known := r.nouns.Get(t.Key()); known != nil {
		return *known
	}
	result, ok := t.DataNoun(r.Noun)
	switch {
	case ok:
	case t.Kind == types.Core:
		wetness := "dry"
		if t.Def().IsWet() {
			wetness = "wet"
		}
		manner := noun.Tuple(null, noun.Cord(wetness), noun.Cord(t.Variance.String()))
		result = noun.Tuple(noun.Cord("core"), r.Noun(t.Head), manner, r.Noun(t.Tail), r.battery(t), r.Arms(t.Def()))
	case t.Kind == types.Hold:
		result = noun.Tuple(noun.Cord("hold"), r.Noun(t.Head), r.Syntax.body(t.Arm().Body))
	case t.Kind == types.Hint:
		result = noun.Tuple(noun.Cord("hint"), noun.Cons(noun.Cord("noun"), note(t.Origin())), r.Noun(t.Tail))
	case t.FaceKind == types.Alias:
		result = noun.Tuple(noun.Cord("face"), r.Syntax.alias(t.Origin()), r.Noun(t.Tail))
	default:
		bridge := noun.Tuple(null, r.Syntax.body(t.Origin().Kids[0]), null)
		result = noun.Tuple(noun.Cord("face"), bridge, r.Noun(t.Tail))
	}
	return *r.nouns.Put(t.Key(), &result)
}

func (r *Types) battery(core *types.Type) noun.Noun {
	if core.Battery == types.Built && r.Battery != nil {
		if code, ok := r.Battery(core); ok {
			return noun.Cons(noun.Cons(noun.Cord("full"), null), code)
		}
	}
	return unknownBattery
}

// Arms returns a core's map of chapters.
func (r *Types) Arms(def *types.Def) noun.Noun {
	known, ok := r.arms.Load(def)
	if !ok {
		known, _ = r.arms.LoadOrStore(def, r.Syntax.Arms(def))
	}
	return known.(noun.Noun)
}

// Unrolled returns a type in the form that the built-in library reads. Having no compiler, that library cannot open
// a hold, so recursion is spelled out with [%loop id type] and [%back id], and a core is [%core payload arms].
func Unrolled(s *types.Solver, t *types.Type) noun.Noun {
	u := unroller{Solver: s, closed: map[*types.Type]noun.Noun{}, lowest: noLoop}
	return u.convert(t)
}

const noLoop = 1 << 30

type unroller struct {
	*types.Solver
	// open lists the holds being converted; a loop's id is its place here. isUsed marks those referred back to.
	open   []*types.Type
	isUsed []bool
	// lowest is the outermost open hold referred to so far. closed holds the results that refer to none.
	lowest int
	closed map[*types.Type]noun.Noun
}

func (u *unroller) convert(t *types.Type) noun.Noun {
	if result, ok := u.closed[t]; ok {
		return result
	}
	u.Enter()
	defer u.Leave()
	outer := u.lowest
	u.lowest = noLoop
	result, ok := t.DataNoun(u.convert)
	switch {
	case ok:
	case t.Kind == types.Core:
		result = noun.Tuple(noun.Cord("core"), u.convert(t.Head), noun.Uint(uint64(t.Def().Len())))
	case t.Kind == types.Hold:
		result = u.hold(t)
	default:
		result = u.convert(t.Tail)
	}
	if u.lowest >= len(u.open) {
		u.closed[t] = result
	}
	u.lowest = min(u.lowest, outer)
	return result
}

func (u *unroller) hold(t *types.Type) noun.Noun {
	if id := slices.Index(u.open, t); id >= 0 {
		u.isUsed[id], u.lowest = true, id
		return noun.Cons(noun.Cord("back"), noun.Uint(uint64(id)))
	}
	id := len(u.open)
	u.open, u.isUsed = append(u.open, t), append(u.isUsed, false)
	result := u.convert(u.Open(t))
	if u.isUsed[id] {
		result = noun.Tuple(noun.Cord("loop"), noun.Uint(uint64(id)), result)
	}
	u.open, u.isUsed = u.open[:id], u.isUsed[:id]
	return result
}
