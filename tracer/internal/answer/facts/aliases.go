package facts

// Aliasing is a change in which variable a name means, or a container holds.
type Aliasing struct {
	Name      string
	Container bool
	// To is another name of the variable, or "" if the name was parted from its own.
	To string
}
