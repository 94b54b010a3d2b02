package browse

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Call is a gate or a door, and the arguments that make up its sample.
type Call struct {
	Callee    *ast.Node
	Arguments []*ast.Node
}

// CallOf returns the parts of a node that is a call.
func CallOf(n *ast.Node) (Call, bool) {
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet:
		return Call{n.Kids[0], n.Kids[1:]}, true
	case ast.CenDot:
		return Call{n.Kids[1], n.Kids[:1]}, true
	case ast.CenSig:
		return Call{n.Kids[1], n.Kids[2:]}, true
	}
	return Call{}, false
}

func plainName(n *ast.Node) string {
	if n.Op != ast.Wing || len(n.Wing) != 1 {
		return ""
	}
	return n.Wing[0].Name
}

// Parameter is something that a gate takes.
type Parameter struct {
	Name string
	Type *types.Type
}

// containerArms says what the arms of the standard containers take. Being wet, they declare only *.
var containerArms = map[[2]string][]string{
	{"by", "put"}: {"key", "value"}, {"by", "gut"}: {"key", "value"},
	{"by", "get"}: {"key"}, {"by", "got"}: {"key"}, {"by", "has"}: {"key"}, {"by", "del"}: {"key"},
	{"in", "put"}: {"item"}, {"in", "has"}: {"item"}, {"in", "del"}: {"item"}, {"to", "put"}: {"item"},
	{"ju", "put"}: {"key", "member"}, {"ju", "has"}: {"key", "member"}, {"ju", "del"}: {"key", "member"}, {"ju", "get"}: {"key"},
	{"ja", "add"}: {"key", "member"}, {"ja", "get"}: {"key"},
}

// ContainerParameters returns what a gate such as ~(put by m) takes, in terms of what m holds, or nil.
func (s *Survey) ContainerParameters(k *check.Checker, gate *ast.Node) (parameters []Parameter) {
	if gate.Op != ast.CenSig || len(gate.Kids) != 3 {
		return nil
	}
	container, ok := s.Types[gate.Kids[2]]
	if !ok {
		return nil
	}
	item := optionsOf(container.Product).Heads(k)
	for _, name := range containerArms[[2]string{plainName(gate.Kids[1]), plainName(gate.Kids[0])}] {
		part := item
		switch name {
		case "key":
			part = item.Heads(k)
		case "value":
			part = item.tails(k, nil)
		case "member":
			part = item.tails(k, nil).Heads(k)
		}
		if len(part) == 0 {
			return nil
		}
		t := part[0].Type
		if t.Kind == types.Face && len(t.Name) == 1 {
			// The n, p, q and i of the containers themselves say nothing.
			t = t.Tail
		}
		parameters = append(parameters, Parameter{name, t})
	}
	return parameters
}

// genericArguments returns what is expected of the arguments of a well-known wet gate, or nil for any other.
func (e Expectation) genericArguments(i int, call Call) (known []Options) {
	switch plainName(call.Callee) {
	case "weld", "welp", "flop":
		whole := e.at(i)
		return []Options{whole, whole}
	case "snoc":
		whole := e.at(i)
		if list := e.productOf(call.Arguments[0]); len(whole) == 0 && list != nil {
			whole = optionsOf(list)
		}
		return []Options{whole, whole.Heads(e.K)}
	case "some":
		return []Options{e.at(i).tails(e.K, nil)}
	}
	parameters := e.Survey.ContainerParameters(e.K, call.Callee)
	for _, parameter := range parameters {
		known = append(known, optionsOf(parameter.Type))
	}
	if len(known) == 2 && len(call.Arguments) == 1 && e.Guess == nil {
		return []Options{optionsOf(e.K.Cell(parameters[0].Type, parameters[1].Type))}
	}
	if len(known) == 1 && len(call.Arguments) > 1 {
		whole := known[0]
		known = nil
		for place := range call.Arguments {
			known = append(known, e.part(whole, call.Arguments, place))
		}
	}
	return known
}
