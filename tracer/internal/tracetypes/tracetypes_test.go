package tracetypes

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
)

func TestValuesComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	values := []value.Value{value.Str(""), value.Str("01"), value.Str("\x00\xff"), value.Int(value.MaxInt), value.Int(-value.MaxInt)}
	for range 1000 {
		values = append(values, value.Dec(random.Int64N(value.MaxInt)>>random.IntN(60)*int64(1-2*random.IntN(2)), random.IntN(70)-43))
	}
	for _, v := range values {
		if got := Value(Store(v)); !got.IsDefined() || got.String() != v.String() || got.IsStr() != v.IsStr() {
			t.Errorf("%q comes back as %q", v.String(), got.String())
		}
	}
	if Value(Store(value.Undefined())).IsDefined() {
		t.Error("no value comes back as one")
	}
}

func TestANumberThatNoMMadeIsBroughtIntoRange(t *testing.T) {
	if got := Value(snapshots.Value{Kind: snapshots.Integer, N: math.MinInt64}); got.RawInt() != -value.MaxInt {
		t.Errorf("got %s", got.String())
	}
}

func TestASourceComesBackWithItsSitesInTheirLines(t *testing.T) {
	source := &observe.Source{
		Name: "t", Path: "t.m", Dialect: "m", Lines: []string{"t for  quit"}, First: 4, Labels: []observe.Label{{Name: "t", Line: 1}},
		Sites: []observe.Site{{Line: 1, Start: 2, End: 5, Command: "FOR"}, {Line: 1, Start: 7, End: 11, Command: "QUIT", Within: 1}},
	}
	stored := StoreSource(source)
	if got := Source(stored); !reflect.DeepEqual(got, source) {
		t.Errorf("got %+v", got)
	}
	stored.Sites[0], stored.Sites[1] = snapshots.Site{Line: 9, Start: 50, End: 40, Within: 1}, snapshots.Site{Line: -1, Start: -2, End: -1, Within: -1}
	if got, want := Source(stored).Sites, []observe.Site{{Line: 1, Start: 11, End: 11}, {Line: 1}}; !reflect.DeepEqual(got, want) {
		t.Errorf("bad sites come back as %+v", got)
	}
}

func TestTwoNamesKeepOneVariable(t *testing.T) {
	shared, other := &observe.Variable{Value: value.Int(1)}, &observe.Variable{Value: value.Int(1)}
	state := StoreState(&observe.State{Jobs: []observe.Job{{Bindings: []observe.Binding{{Name: 1, Variable: shared}, {Name: 2, Variable: other}, {Name: 3, Variable: shared}}}}})
	if b := state.Jobs[0].Bindings; len(state.Variables) != 2 || b[0].Variable != b[2].Variable || b[0].Variable == b[1].Variable {
		t.Errorf("got %+v", state)
	}
}

func TestASetupComesBack(t *testing.T) {
	full := Setup{Program: engine.Program{Entry: "a^r", Line: "quit"}, UTF8: true, Command: "x y", Dialect: "m", MaxDepth: 7, MaxSteps: 1 << 40, Sandbox: true}
	for _, want := range []Setup{{}, full} {
		if got := SetupOf(want.Metadata()); got != want || NewSetup(want.Program, got.Apply(engine.Options{})) != want {
			t.Errorf("%+v comes back as %+v", want, got)
		}
	}
}

func TestACrashComesBack(t *testing.T) {
	source := &observe.Source{First: 3, Sites: []observe.Site{{Line: 1}, {Line: 2}}}
	lookup := func(id observe.SiteID) (*observe.Source, observe.Site) {
		if id < source.First {
			return nil, observe.Site{}
		}
		return source, source.Sites[id-source.First]
	}
	want := &engine.Crash{
		Error: observe.Error{Code: ",M9,", Name: "M9", Message: "by zero", Site: 4, Column: 2}, ECode: ",M6,M9,",
		Stack: []engine.CrashFrame{{Source: source, Site: source.Sites[0]}, {Kind: observe.FrameTrap}, {Kind: observe.FrameBlock, Source: source, Site: source.Sites[1]}},
	}
	if got := Crash(StoreOutcome(engine.Outcome{ExitCode: 1, Crash: want}, 5), lookup); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if halted := StoreOutcome(engine.Outcome{Halted: true}, 5); halted.How != HowHalt || halted.ErrorStep != snapshots.NoStep || Crash(halted, lookup) != nil {
		t.Errorf("a HALT is stored as %+v", halted)
	}
}
