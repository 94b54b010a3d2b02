package dojo

import (
	"math/big"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// order is a command that starts with |. On a ship those go to %hood; here they drive what stands in for the ship.
type order struct {
	// usage is an example of its arguments.
	usage string
	// specs has one for each argument, of which the last few may be optional.
	specs    []string
	optional int
	// mayBePosed says that it can come from another ship.
	mayBePosed bool
	run        func(s *Session, from noun.Noun, arguments []eval.Value) *eval.Failure
}

var orders = map[string]order{
	"watch":   {usage: "%agent /path", specs: []string{"@tas", "path", "@tas"}, optional: 1, mayBePosed: true, run: (*Session).watch},
	"leave":   {usage: "%agent /path", specs: []string{"@tas", "path"}, mayBePosed: true, run: (*Session).leave},
	"wait":    {usage: "~m5", specs: []string{"?(@dr @da)"}, run: (*Session).wait},
	"start":   {usage: "%agent", specs: []string{"@tas", "@tas"}, optional: 1, run: (*Session).start},
	"install": {usage: "our %desk", specs: []string{"@p", "@tas"}, optional: 2, run: (*Session).install},
	"nuke":    {usage: "%agent", specs: []string{"@tas"}, run: (*Session).nuke},
	"commit":  {usage: "%desk", specs: []string{"@tas"}, optional: 1, run: (*Session).commit},
	"help":    {run: (*Session).help},
	"exit":    {run: (*Session).exit},
}

func (c ordering) word() string { return strings.Join(c.path, "/") }

func (s *Session) order(c ordering, from noun.Noun) *eval.Failure {
	name := c.word()
	o, ok := orders[name]
	switch {
	case name == "from":
		return refusal("|from takes a ship and a command, as in `|from ~nec :agent 5`")
	case !ok:
		return refusal("there is no |%s without a ship; `|help` lists the commands here", name)
	}
	misuse := refusal("|%s is written `%s`", name, strings.TrimSpace("|"+name+" "+o.usage))
	if count := len(c.positional); count > len(o.specs) || count < len(o.specs)-o.optional || len(c.named) > 0 {
		return misuse
	}
	arguments, failure := s.evaluateAll(c.positional...)
	if failure != nil {
		return failure
	}
	for i, argument := range arguments {
		wanted, failure := s.e.Typed(o.specs[i], argument.Noun)
		if failure != nil {
			return failure
		}
		if !s.e.Nests(wanted.Type, argument.Type) {
			return misuse
		}
	}
	return o.run(s, from, arguments)
}

func (s *Session) watch(from noun.Noun, arguments []eval.Value) *eval.Failure {
	mark := ""
	if len(arguments) > 2 {
		mark = arguments[2].Noun.Text()
	}
	s.gall.Watch(from, arguments[0].Noun.Text(), arguments[1].Noun, mark)
	return nil
}

func (s *Session) leave(from noun.Noun, arguments []eval.Value) *eval.Failure {
	s.gall.Leave(from, arguments[0].Noun.Text(), arguments[1].Noun)
	return nil
}

// wait moves the clock on by a span of time, or to a date.
func (s *Session) wait(_ noun.Noun, arguments []eval.Value) *eval.Failure {
	until := arguments[0].Noun
	// A bare atom, such as the product of +add, is a date if it could be one.
	isSpan := s.e.Nests(s.e.Types().Atom("dr"), arguments[0].Type)
	isDate := s.e.Nests(s.e.Types().Atom("da"), arguments[0].Type) && (!isSpan || noun.Compare(until, s.gall.Now) >= 0)
	if !isDate {
		until = noun.Big(new(big.Int).Add(until.BigInt(), s.gall.Now.BigInt()))
	}
	if noun.Compare(until, s.gall.Now) < 0 {
		return refusal("the clock cannot go back: it is %s already", s.e.DateText(s.gall.Now))
	}
	s.gall.Wait(until)
	return nil
}

// start starts an agent, whose name may follow that of its desk.
func (s *Session) start(_ noun.Noun, arguments []eval.Value) *eval.Failure {
	s.gall.Start(arguments[len(arguments)-1].Noun.Text())
	return nil
}

// install starts the agents of desk.bill, in its order.
func (s *Session) install(_ noun.Noun, arguments []eval.Value) *eval.Failure {
	if len(arguments) > 0 && !noun.Equal(arguments[0].Noun, s.gall.Our) {
		return refusal("installing from %s needs a ship; `|install` starts the agents of this desk", shipText(arguments[0].Noun))
	}
	agents, failure := s.desk.Bill()
	for _, name := range agents {
		s.gall.Start(name)
	}
	return failure
}

func (s *Session) nuke(_ noun.Noun, arguments []eval.Value) *eval.Failure {
	s.gall.Nuke(arguments[0].Noun.Text())
	return nil
}

// commit reloads at once the agents that would otherwise be reloaded at their next event.
func (s *Session) commit(noun.Noun, []eval.Value) *eval.Failure {
	for _, name := range s.gall.Running() {
		s.gall.Start(name)
	}
	return nil
}

func (s *Session) exit(noun.Noun, []eval.Value) *eval.Failure {
	s.isOver = true
	return nil
}

const helpText = `(add 2 2)                      evaluate; a tall form may take several lines
? (add 2 2)                    show the type too
=x 21                          bind a name; =x alone forgets it
+name 1, =option 2             run gen/name.hoon
/+  name                       import lib/name.hoon; likewise /-
=it -build-file %/lib/it/hoon  build a file
-test %/tests                  run tests
:agent 5                       poke with %noun; the first use starts the agent
:agent &mark 5                 poke with another mark
:agent|name 5                  poke with what gen/agent/name.hoon gives
:agent +dbug                   show the agent's state
.^(@ud %gx /=agent=/it/noun)   scry an agent; %cx and the like read the desk
|watch %agent /path            subscribe; |leave ends that
|from ~nec :agent 5            poke, |watch or |leave as another ship
|wait ~m5                      move the clock on, and fire timers
|start %agent                  start an agent; |nuke forgets its state
|install                       start the agents of desk.bill
|commit                        reload changed agents now, not at their next event
|exit                          leave, as Ctrl-D does`

func (s *Session) help(noun.Noun, []eval.Value) *eval.Failure {
	s.options.Console.Result(helpText)
	return nil
}

// orderNames lists what may follow a |.
func orderNames() []string {
	names := []string{"from"}
	for name := range orders {
		names = append(names, name)
	}
	return names
}
