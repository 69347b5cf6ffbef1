package configs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// AddFlags defines the flags of the named settings.
func AddFlags(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		s := table[slices.IndexFunc(table, func(s Setting) bool { return s.Name == name && s.Use&Flag != 0 })]
		usage := strings.TrimSuffix(s.Description, ".")
		if s.Type == Paths {
			usage += " (repeatable)"
		}
		flag := flags.VarPF(&flagValue{setting: s}, s.Name, s.Short, usage)
		if s.Type == Boolean {
			flag.NoOptDefVal = "true"
		} else if s.Default != nil {
			flag.DefValue = fmt.Sprint(s.Default)
		}
	}
}

// FromFlags returns the settings for a parsed command line.
func FromFlags(flags *pflag.FlagSet) (*Settings, error) {
	top := layer{}
	for _, s := range table {
		flag := flags.Lookup(s.Name)
		if flag == nil || !flag.Changed {
			continue
		}
		if v, ours := flag.Value.(*flagValue); ours {
			if err := top.put(s, v.given(), ""); err != nil {
				return nil, fmt.Errorf("--%s: %w", s.Name, err)
			}
		}
	}
	return merge(top, "")
}

// flagValue keeps what was typed, so that one check serves all the layers.
type flagValue struct {
	setting Setting
	typed   []string
}

func (v *flagValue) Set(text string) error {
	v.typed = append(v.typed, text)
	return nil
}

func (v *flagValue) String() string { return strings.Join(v.typed, " ") }

// Type is what help shows after the flag's name.
func (v *flagValue) Type() string {
	switch {
	case v.setting.Type == Boolean:
		return "bool"
	case v.setting.Choices != nil:
		return strings.Join(v.setting.Choices, "|")
	}
	return v.setting.Operand
}

func (v *flagValue) given() any {
	if v.setting.Type == Paths {
		return v.typed
	}
	return v.setting.parse(v.typed[len(v.typed)-1])
}
