package wording

import (
	"fmt"
	"strings"

	"mrewind/tracer/internal/answer/facts"
)

// Callee is "load^pulse" or "$$sum^pulse", or the name of a string of code.
func Callee(c facts.Call) string {
	switch {
	case c.Label != "":
		return c.Label
	case c.Entry != nil:
		return strings.TrimPrefix(where(*c.Entry), "in ")
	}
	return "the " + frameNoun(c.Kind)
}

// Signature is "$$sum^stats(n=3,list=.a)".
func Signature(callee string, parameters []facts.Parameter) string {
	if len(parameters) == 0 {
		return callee
	}
	texts := make([]string, len(parameters))
	for i, p := range parameters {
		switch texts[i] = p.Name; {
		case p.Alias != "":
			texts[i] += "=." + p.Alias
		case p.Value != "":
			texts[i] += "=" + brief(p.Value)
		}
	}
	return callee + "(" + strings.Join(texts, ",") + ")"
}

// Background is the remark on a history.
func Background(b facts.Background) string {
	switch name := brief(b.Name); {
	case b.Gone:
		return fmt.Sprintf("%s is undefined here. This is the %s of the %s that ended at step %d.", name, name, frameNoun(b.Frame), b.End)
	case b.Fetched && b.Start == 0:
		return fetchedBackground(b)
	case b.Unread:
		return fmt.Sprintf("What %s had at step %d, where the trace starts, was not read.", name, b.Start)
	case b.Value == "":
		return fmt.Sprintf("Nodes of %s were %s.", name, loaded(b.Start))
	}
	return fmt.Sprintf("%s was %s.", holding(b.Holding), loaded(b.Start))
}
