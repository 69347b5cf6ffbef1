package launch

import (
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/load"
	"mrewind/engine/value"
)

// loadLocals gives the first job the variables of the launch's dump.
func (r *Run) loadLocals() error {
	if r.Locals == "" {
		return nil
	}
	dump, err := load.ReadLocals(r.resolve(r.Locals), r.Options.UTF8)
	if err != nil {
		return fmt.Errorf("locals: %w", err)
	}
	if dump.Charset != "" && r.Options.UTF8 != (dump.Charset == "UTF-8") && r.Notice != nil {
		r.Notice(fmt.Sprintf("%s is from a process whose $ZCHSET was %s, and this run has the other character set", r.Locals, dump.Charset))
	}
	names := map[string][]string{}
	var copies []string
	for _, a := range dump.Aliases {
		if target := a.Value.String(); a.Key == nil {
			names[target] = append(names[target], a.Name)
		} else {
			dump.Nodes = append(dump.Nodes, load.Node{Name: a.Name, Key: a.Key, Value: value.Str("")})
		}
		copies = append(copies, a.Name)
	}
	for _, n := range dump.Nodes {
		for _, name := range append([]string{n.Name}, names[n.Name]...) {
			if !strings.HasPrefix(name, "$") {
				r.Machine.SetGlobal(name, n.Key, n.Value)
			}
		}
	}
	if copies != nil && r.Notice != nil {
		r.Notice(fmt.Sprintf("%s has aliases in %s; here each name has a copy of its own, and each container is an empty string", r.Locals, strings.Join(slices.Compact(copies), ", ")))
	}
	if err := r.Machine.CheckMemory(); err != nil {
		return fmt.Errorf("locals: %s: %w", r.Locals, err)
	}
	return nil
}
