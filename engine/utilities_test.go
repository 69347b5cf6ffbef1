package engine_test

import (
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
)

func TestWhoseUtilityRuns(t *testing.T) {
	const line = `write $$FUNC^%TRIM(" a "),$$^%PEEKBYNAME("node_local.ref_cnt","DEFAULT")`
	for name, test := range map[string]struct {
		path library
		want string
	}{
		"ours":                     {library{}, "a1"},
		"the user's":               {library{"%TRIM": `FUNC(s) quit "mine"`, "%PEEKBYNAME": "%PEEKBYNAME(f,r) quit 7"}, "mine7"},
		"ours, for one that peeks": {library{"%PEEKBYNAME": `%PEEKBYNAME(f,r) quit $zpeek("NLREG:"_r,0,4)`}, "a1"},
	} {
		var output strings.Builder
		seen := &watcher{}
		m := engine.New(engine.Options{Routines: test.path, Host: host.Isolated(), Output: &output, Observer: seen})
		check(t, m.Start(engine.Program{Line: line}))
		m.Run()
		equal(t, name, output.String(), test.want)
		equal(t, name+": the last source", seen.sources[len(seen.sources)-1].Name, "%PEEKBYNAME")
	}
}
