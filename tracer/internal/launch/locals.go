package launch

import (
	"cmp"
	"fmt"

	"mrewind/engine/load"
	"mrewind/engine/observe"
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
	// A node under any of a variable's names is stored under the first.
	first := map[string]string{}
	for i, a := range dump.Aliases {
		if target := a.Value.String(); a.Key == nil {
			first[a.Name] = cmp.Or(first[target], target)
		}
		entry := value.AppendKey(value.AppendKey(nil, value.Int(int64(i))), value.Str(a.Name))
		r.Machine.SetGlobal(observe.FirstAliases, append(entry, a.Key...), a.Value)
	}
	for _, n := range dump.Nodes {
		r.Machine.SetGlobal(cmp.Or(first[n.Name], n.Name), n.Key, n.Value)
	}
	if err := r.Machine.CheckMemory(); err != nil {
		return fmt.Errorf("locals: %s: %w", r.Locals, err)
	}
	return nil
}
