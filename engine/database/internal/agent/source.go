package agent

import (
	_ "embed" // for the agent's source
	"strings"

	"mrewind/engine/internal/lexical"
)

var (
	//go:embed m/reader.m
	reader string
	//go:embed m/writer.m
	writer string
	//go:embed m/caller.m
	caller string
)

// probe does no harm, whatever reads it. Only direct mode gives its answer, which
// is followed by the kind of device that the input is.
const (
	probe  = `zshow "D":x write "mrewind",6*7,$piece(x("D",1)," ",3),! kill x` + "\n"
	answer = "mrewind42"
)

// boot returns the lines that give direct mode the agent, and start it.
func (o Options) boot(none string) string {
	source := reader
	if o.Writes {
		source += writer
	}
	if o.Calls {
		source += caller
	}
	var labels []string
	bodies := map[string][]string{}
	for line := range strings.Lines(source) {
		label, body, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		if label != "" {
			labels = append(labels, label)
		}
		if !strings.HasPrefix(body, ";") {
			last := labels[len(labels)-1]
			bodies[last] = append(bodies[last], body)
		}
	}
	var b strings.Builder
	for _, label := range labels {
		variable := label
		if request, ok := strings.CutPrefix(label, "on"); ok {
			variable = `on(";` + request + `")`
		}
		b.WriteString("set " + variable + "=" + lexical.Literal(strings.Join(bodies[label], "  ")) + "\n")
	}
	return b.String() + "set none=" + lexical.Literal(none) + " xecute main halt\n"
}
