package vm

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/objectscript/grammar"
	"mrewind/engine/load"
	"mrewind/engine/value"
)

// An object is a string such as "3@Shop.Invoice", as IRIS shows one. Its
// properties are nodes of a special variable that no text can spell:
// $OBJECTS(object) is its class, and $OBJECTS(object,property) a property. So
// an observer hears of them as of any node. No object is ever freed.

const (
	objectsName = "$OBJECTS"
	thisName    = "$THIS"
	baseClass   = "%Library.Base"
)

// class returns a class by the name that the running code has for it.
func (m *Machine) class(name string) *code.Blueprint {
	var from *code.Blueprint
	if !strings.Contains(name, ".") {
		if unit := m.currentRoutine(); unit != nil {
			from = unit.Class
		}
	}
	class := m.classFor(name, from)
	switch {
	case class != nil:
	case strings.HasPrefix(name, "%"):
		fault.ClassMissing.Raise("%s is a class of the IRIS library, which is not here", name)
	default:
		fault.ClassMissing.Raise("there is no class %s: no %s.cls is on the routine path", name, strings.ReplaceAll(name, ".", "/"))
	}
	return class
}

// classFor finds a class that another names, perhaps without its package.
func (m *Machine) classFor(name string, from *code.Blueprint) *code.Blueprint {
	candidates := []string{name}
	if short, system := strings.CutPrefix(name, "%"); system && !strings.Contains(name, ".") {
		candidates = []string{"%Library." + short}
	} else if !strings.Contains(name, ".") {
		candidates = []string{"User." + name, name}
		if from != nil {
			for _, pkg := range append(slices.Clone(from.Imports), from.Name[:max(strings.LastIndexByte(from.Name, '.'), 0)]) {
				candidates = slices.Insert(candidates, 0, pkg+"."+name)
			}
		}
	}
	for _, candidate := range candidates {
		unit, err := m.findRoutine(candidate + ".cls")
		if err == nil && unit.Class != nil {
			return m.linked(unit.Class)
		}
		if err != nil && !errors.Is(err, load.ErrNoRoutine) {
			fault.ClassMissing.Raise("%v", err)
		}
	}
	return nil
}

// linked finds a class's ancestors, the first time. One that is missing matters
// only when a member cannot be found.
func (m *Machine) linked(class *code.Blueprint) *code.Blueprint {
	if class.Ancestry != nil {
		return class
	}
	class.Ancestry = []*code.Blueprint{class}
	parents := class.Extends
	if len(parents) == 0 && class.Name != baseClass {
		parents = []string{baseClass}
	}
	for _, name := range parents {
		parent := m.classFor(name, class)
		if parent == nil {
			class.Lacking = append(class.Lacking, name)
			parent = m.classFor("%RegisteredObject", nil)
		}
		class.Lacking = append(class.Lacking, parent.Lacking...)
		// An ancestor that two parents share comes after both.
		class.Ancestry = slices.DeleteFunc(class.Ancestry, func(c *code.Blueprint) bool { return c != class && slices.Contains(parent.Ancestry, c) })
		class.Ancestry = append(class.Ancestry, parent.Ancestry...)
	}
	return class
}

func memberIn(classes []*code.Blueprint, name string) *code.Member {
	for _, class := range classes {
		if member := class.Members[name]; member != nil {
			return member
		}
	}
	return nil
}

func objectKey(object value.Value, property ...value.Value) []byte {
	key := value.AppendKey(make([]byte, 0, 64), object)
	for _, part := range property {
		key = value.AppendKey(key, part)
	}
	return key
}

func (m *Machine) objects() *code.Symbol { return m.space.Symbol(objectsName) }

// classOf returns the class of an object, or nil if the value is none.
func (m *Machine) classOf(v value.Value) *code.Blueprint {
	if !v.IsStr() || !strings.Contains(v.RawStr(), "@") {
		return nil
	}
	if name := valueAt(&m.objects().Variable, objectKey(v)); name.IsDefined() {
		return m.class(name.String())
	}
	return nil
}

// newObject makes an object, whose properties have their constant first values.
func (m *Machine) newObject(class *code.Blueprint) value.Value {
	objects := m.objects()
	number := objects.Value.RawInt() + 1
	object := value.Str(strconv.FormatInt(number, 10) + "@" + class.Name)
	m.store(objects, nil, value.Int(number))
	m.store(objects, objectKey(object), value.Str(class.Name))
	for _, member := range propertiesOf(class) {
		if p := member.Property; !p.Calculated && !p.MultiDimensional {
			m.store(objects, objectKey(object, value.Str(p.Name)), member.Constant)
		}
	}
	return object
}

// propertiesOf lists a class's properties, those of its ancestors first.
func propertiesOf(class *code.Blueprint) (members []*code.Member) {
	for _, ancestor := range slices.Backward(class.Ancestry) {
		for _, p := range ancestor.Properties {
			if member := memberIn(class.Ancestry, p.Name); member.Class == ancestor && member.Property != nil {
				members = append(members, member)
			}
		}
	}
	return members
}

// receiver is what a member is looked for in.
type receiver struct {
	self     value.Value // an object, or the name of a class
	isObject bool
	class    *code.Blueprint
	search   []*code.Blueprint
	name     string
}

func (m *Machine) receiver(call *code.Invocation) (r receiver) {
	if call.Name == nil {
		fault.MethodMissing.Raise("##super can only be in a method")
	}
	r.name = m.read(call.Name).String()
	if call.Of != nil {
		r.self = m.read(call.Of)
	} else {
		r.self = value.Str(m.stored(thisName, ""))
	}
	r.class = m.classOf(r.self)
	switch r.isObject = r.class != nil; {
	case r.isObject:
	case call.Access == grammar.OnObject:
		fault.InvalidOref.Raise("%s is no object, so it has no %s", value.Quote(r.self, true), r.name)
	case r.self.String() == "":
		fault.NoCurrentObject.Raise("there is no object or class here to find %s in", r.name)
	default:
		r.class = m.class(r.self.String())
	}
	if r.search = r.class.Ancestry; call.Access == grammar.OnSuper {
		r.search = r.search[slices.Index(r.search, m.currentRoutine().Class)+1:]
	}
	return r
}

// member returns a receiver's member, if the running code may use it.
func (m *Machine) member(r receiver, call *code.Invocation) *code.Member {
	name, kind, what := r.name, fault.PropertyMissing, "property"
	if call.Access == grammar.OfParameter {
		name, what = "#"+name, "parameter"
	} else if call.HasActuals {
		kind, what = fault.MethodMissing, "method"
	}
	member := memberIn(r.search, name)
	switch {
	case member == nil && len(r.class.Lacking) > 0:
		kind.Raise("%s has no %s %s here: it extends %s, which is missing; persistence, SQL and the IRIS class library are not supported",
			r.class.Name, what, r.name, r.class.Lacking[0])
	case member == nil:
		kind.Raise("%s has no %s %s", r.class.Name, what, r.name)
	case member.Property != nil && !r.isObject, member.Method != nil && !member.Method.ClassMethod && !r.isObject:
		fault.NoCurrentObject.Raise("%s belongs to an object of %s, and here there is only the class", r.name, r.class.Name)
	case member.Method != nil && member.Method.Private && !m.within(r.class):
		fault.PrivateMethod.Raise("%s is private to %s", r.name, member.Class.Name)
	case member.Property != nil && member.Property.Private && !m.within(r.class):
		fault.PrivateProperty.Raise("%s is private to %s", r.name, member.Class.Name)
	}
	return member
}

// within reports whether the running code may use a class's private members. A
// debugger's may.
func (m *Machine) within(class *code.Blueprint) bool {
	unit := m.currentRoutine()
	return m.evaluation != nil || unit != nil && unit.Class != nil &&
		(slices.Contains(class.Ancestry, unit.Class) || slices.Contains(m.linked(unit.Class).Ancestry, class))
}

// invoke reads a member, calls it, or sets it.
func (m *Machine) invoke(in *code.Instr) *code.Instr {
	call := in.X.(*code.Invocation)
	r := m.receiver(call)
	member := m.member(r, call)
	actuals := m.readActuals(&call.Target)
	if in.A != nil {
		actuals = append([]actual{{value: m.read(in.A)}}, actuals...)
	}
	runs := member
	if member.Property != nil {
		runs = m.accessor(r, call, in.A != nil)
	} else if in.A != nil {
		fault.CannotSetProperty.Raise("%s of %s is no property, and cannot be set", r.name, r.class.Name)
	}
	if runs != nil && runs.Line != nil {
		if runs.Method != nil && runs.Method.ClassMethod {
			r.self = value.Str(r.class.Name)
		}
		return m.enterMethod(in, runs.Line, r.self, actuals)
	}

	result := member.Constant
	if member.Property != nil {
		result = m.useProperty(r, member, actuals, in.A != nil)
	}
	if in.C != nil {
		*in.C = result
	}
	return afterCall(in)
}

// afterCall passes over the step that would follow a call, when there was none.
func afterCall(in *code.Instr) *code.Instr {
	if in.Next().Op == code.Returned {
		return in.At(2)
	}
	return in.Next()
}

func (m *Machine) enterMethod(in *code.Instr, line *code.Line, self value.Value, actuals []actual) *code.Instr {
	entry := m.enterLine(in, line, actuals)
	this := m.space.Symbol(thisName)
	m.hide(this)
	m.store(this, nil, self)
	return entry
}

// accessor returns the method that gets or sets a property, if there is one.
func (m *Machine) accessor(r receiver, call *code.Invocation, sets bool) *code.Member {
	name := r.name + "Get"
	if sets {
		name = r.name + "Set"
	}
	if method := memberIn(r.class.Ancestry, name); call.Access != grammar.Stored && method != nil && method.Method != nil {
		return method
	}
	return nil
}

// useProperty reads a property's storage, or sets it to the first actual.
func (m *Machine) useProperty(r receiver, member *code.Member, actuals []actual, sets bool) (v value.Value) {
	p := member.Property
	if sets {
		v, actuals = actuals[0].value, actuals[1:]
	}
	switch {
	case len(actuals) > 0 && !p.MultiDimensional:
		fault.MethodMissing.Raise("%s of %s is a property that has no subscripts, and no method", r.name, r.class.Name)
	case sets && (p.Calculated || p.ReadOnly && !m.within(r.class)):
		fault.CannotSetProperty.Raise("%s of %s can only be read", r.name, r.class.Name)
	case p.Calculated:
		fault.MethodMissing.Raise("%s of %s is calculated, and needs a method %sGet; SqlComputeCode is not supported", r.name, r.class.Name, r.name)
	}
	objects, key := m.objects(), objectKey(r.self, value.Str(r.name))
	for _, a := range actuals {
		key = value.AppendKey(key, a.value)
	}
	if sets {
		m.store(objects, key, v)
	} else if v = valueAt(&objects.Variable, key); !v.IsDefined() {
		v = m.undefined(objects, key)
	}
	return v
}

// property gives the reference to a property's storage.
func (m *Machine) property(in *code.Instr) value.Value {
	call := in.X.(*code.Invocation)
	r := m.receiver(call)
	if m.member(r, call).Property == nil {
		fault.PropertyMissing.Raise("%s of %s is a method, and no property", r.name, r.class.Name)
	}
	if m.evaluation != nil {
		m.evaluation.computed = m.accessor(r, call, false) != nil
	}
	return code.PackRef(m.objects(), objectKey(r.self, value.Str(r.name)))
}

// initializers lists the properties whose first value takes code to work out.
// That code is the member whose name is the property's and then "=".
func initializers(class *code.Blueprint) (names []string) {
	for _, member := range propertiesOf(class) {
		if member.Class.Members[member.Property.Name+"="] != nil {
			names = append(names, member.Property.Name)
		}
	}
	return names
}
