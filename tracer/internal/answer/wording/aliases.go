package wording

import (
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
)

// aliases says which variables the command gives names to, or takes names from.
func (t *teller) aliases(changes []facts.Aliasing) {
	for _, c := range changes {
		variable := "the variable " + c.To
		if strings.HasPrefix(c.To, observe.Handle) {
			variable = "the nameless variable " + c.To
		}
		switch {
		case c.Container:
			t.out.add("%s makes %s a container of %s.", t.subject(), brief(c.Name), variable)
		case c.To == "":
			t.out.add("%s parts the name %s from its variable.", t.subject(), c.Name)
		default:
			t.out.add("%s makes %s a name of %s.", t.subject(), c.Name, variable)
		}
	}
}
