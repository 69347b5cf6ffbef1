package configs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"mrewind/configs/internal/setting"
)

// AddFlags defines the flags of the named settings.
func AddFlags(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		s := setting.Table[slices.IndexFunc(setting.Table, func(s setting.Setting) bool { return s.Name == name && s.Use&setting.Flag != 0 })]
		usage := strings.TrimSuffix(s.Description, ".")
		if s.Type == setting.Paths {
			usage += " (repeatable)"
		}
		flag := flags.VarPF(&flagValue{of: s}, s.Name, s.Short, usage)
		if s.Type == setting.Boolean {
			flag.NoOptDefVal = "true"
		} else if s.Default != nil {
			flag.DefValue = fmt.Sprint(s.Default)
		}
	}
}

// FromFlags returns the settings for a parsed command line. Its first operand,
// if there is one before "--", is the program or the trace.
func FromFlags(flags *pflag.FlagSet) (*Settings, error) {
	top := layer{}
	if flags.NArg() > 0 && flags.ArgsLenAtDash() != 0 {
		top["program"] = flags.Arg(0)
	}
	for _, s := range setting.Table {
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
	of    setting.Setting
	typed []string
}

func (v *flagValue) Set(text string) error {
	v.typed = append(v.typed, text)
	return nil
}

func (v *flagValue) String() string { return strings.Join(v.typed, " ") }

// Type is what help shows after the flag's name.
func (v *flagValue) Type() string {
	switch {
	case v.of.Type == setting.Boolean:
		return "bool"
	case v.of.Choices != nil:
		return strings.Join(v.of.Choices, "|")
	}
	return v.of.Operand
}

func (v *flagValue) given() any {
	if v.of.Type == setting.Paths {
		return v.typed
	}
	return v.of.Parse(v.typed[len(v.typed)-1])
}
