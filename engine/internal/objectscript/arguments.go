package objectscript

import (
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// This file passes any number of arguments, as in f(args...).

// Spread replaces each actual of the form name... by that variable's nodes.
func (rt *Runtime) Spread(target *code.Target, actuals []store.Actual) (all []store.Actual) {
	const most = 255
	for i, a := range actuals {
		if !target.Actuals[i].Spread {
			all = append(all, a)
			continue
		}
		variable := a.Symbol.Storage()
		if !variable.Value.IsDefined() {
			continue
		}
		for n := range min(max(arith.ToInt(variable.Value), 0), most) {
			all = append(all, store.Actual{Value: variable.Get(value.AppendKey(nil, value.Int(n+1)))})
		}
	}
	return all
}

// BindVariadic binds formals whose last holds a count, and the rest of the
// actuals as its nodes.
func (rt *Runtime) BindVariadic(formals []*store.Symbol, actuals []store.Actual) {
	last := len(formals) - 1
	var rest []value.Value
	for _, a := range actuals[min(last, len(actuals)):] {
		if a.Symbol != nil {
			a.Value = a.Symbol.Storage().Value
		}
		rest = append(rest, a.Value)
	}
	rt.vars.Bind(formals, actuals[:min(last, len(actuals))])
	if len(rest) > 0 {
		rt.vars.Set(formals[last], nil, value.Int(int64(len(rest))))
	}
	for i, v := range rest {
		if v.IsDefined() {
			rt.vars.Set(formals[last], value.AppendKey(nil, value.Int(int64(i+1))), v)
		}
	}
}
