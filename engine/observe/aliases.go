package observe

import "mrewind/engine/value"

// A variable that GT.M's aliases have touched has one more name, its handle, from
// then until nothing else refers to it. So it is among its job's Bindings also
// while only containers hold it. A handle is a special variable that nothing hides,
// and one that is free again is given to another variable.
const (
	// Handle starts the name of a handle. A number from 1 follows, in decimal.
	Handle = "$*"
	// Containers is the special variable that says which nodes are containers. Its
	// subscripts are the number of a variable's handle, and then those of the node.
	// Its value is the number of the handle of the variable that the node holds.
	// The node itself has the value "".
	Containers = "$CONTAINERS"
	// FirstAliases is the special variable by which a run is started with aliases. Its
	// subscripts are a serial number, a local's name, and for a container those of the
	// node. Its value is the name of the other variable. The machine makes each, as
	// SET * would, in the events before the first step.
	FirstAliases = "$ALIASES"
)

// Aliases is what an Observer also implements, to follow a run that has aliases.
type Aliases interface {
	// Bind makes a name another name for the variable that other means. If other
	// is 0, it leaves the name undefined. It hides nothing.
	Bind(name, other Name)
	// Note sets a node of Containers, or with Undefined removes its value.
	Note(containers Name, array Array, key []byte, v value.Value)
}
