package warn

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// cage is a mark beside a vase.
type cage struct {
	mark, vase *ast.Node
	// values holds the x of each !>(x) that the vase may be.
	values []*ast.Node
	role   role
	// gate names the arm that the cage is handed to, which may make a fact of it.
	gate string
}

// role is what a cage is used as, where the code around it tells.
type role uint8

const (
	otherRole role = iota
	factRole
	scryResultRole
)

// noteCages looks at the items of a tuple, or of a call's sample, for a cage, a fact and a scry result.
func (s *scanner) noteCages(items []*ast.Node, in *scope) {
	if len(items) < 2 {
		return
	}
	if pair := items[len(items)-2:]; len(vasesIn(pair[1], in)) > 0 {
		s.cageOf(pair, in)
	}
	fact := slices.IndexFunc(items, func(item *ast.Node) bool { return isTerm(item, "fact") })
	switch {
	case fact >= 0 && fact+2 < len(items):
		rest := items[fact+2:]
		s.eachCage(rest, in, func(c *cage) { c.role = factRole })
		s.givesCage = s.givesCage || isHandedIn(rest[0], in)
	case isNull(items[0]) && isNull(items[1]) && !in.isUnderOtherCare():
		s.eachCage(items[2:], in, func(c *cage) {
			// Much else is a unit of a unit of a tagged value.
			if len(c.values) > 0 {
				c.role = scryResultRole
			}
		})
	}
}

// isHandedIn holds for a name that the arm's own code gives no value.
func isHandedIn(n *ast.Node, in *scope) bool {
	n, in = in.follow(n)
	return n.Op == ast.Wing && in.binding(rootName(n)) != nil
}

// noteHandedCages notes the gate that the cages among a call's arguments go to.
func (s *scanner) noteHandedCages(gate string, arguments []*ast.Node, in *scope) {
	if gate == "" || len(s.cages) == 0 {
		return
	}
	hand := func(pair []*ast.Node) {
		if known := s.knownCage(pair[0]); known != nil && len(pair) == 2 {
			known.gate = gate
		}
	}
	for _, argument := range arguments {
		value, _ := in.follow(argument)
		hand(flatten(value))
	}
	if len(arguments) >= 2 {
		hand(arguments[len(arguments)-2:])
	}
}

// eachCage calls visit on each cage that some items, which stand where one is due, may be.
func (s *scanner) eachCage(items []*ast.Node, in *scope, visit func(*cage)) {
	if len(items) == 2 {
		if c := s.cageOf(items, in); c != nil {
			visit(c)
		}
	}
	if len(items) != 1 {
		return
	}
	value, at := in.follow(items[0])
	for _, n := range results(value) {
		if isTuple(n) {
			s.eachCage(flatten(n), at, visit)
		}
	}
}

func (s *scanner) knownCage(mark *ast.Node) *cage {
	for _, c := range slices.Backward(s.cages) {
		if c.mark == mark {
			return c
		}
	}
	return nil
}

// cageOf returns the cage of a mark and a vase, or nil if the mark is neither a term nor a name.
func (s *scanner) cageOf(pair []*ast.Node, in *scope) *cage {
	mark := pair[0]
	if _, isWritten := term(mark); !isWritten && mark.Op != ast.Wing {
		return nil
	}
	if known := s.knownCage(mark); known != nil {
		return known
	}
	c := &cage{mark: mark, vase: pair[1], values: vasesIn(pair[1], in)}
	s.cages = append(s.cages, c)
	s.typed = append(s.typed, c.values...)
	if len(c.values) == 0 {
		s.typed = append(s.typed, c.vase)
	}
	if mark.Op == ast.Wing {
		s.typed = append(s.typed, mark)
	}
	return c
}

// vasesIn lists the x of each !>(x) that n may be.
func vasesIn(n *ast.Node, in *scope) (values []*ast.Node) {
	n, _ = in.follow(n)
	for _, vase := range results(n) {
		if vase.Op == ast.ZapGar {
			values = append(values, vase.Kids[0])
		}
	}
	return values
}
