package fault

// The errors of a run on a database. No handler sees any of them.
var (
	DatabaseLost = define("DATABASE", 0, "")
	// NotRead is for a debugger's code, which asked for more than a trace has.
	NotRead = define("NOTREAD", 0, "")
	// Restarted is no error: it takes a transaction back to its TSTART.
	Restarted = define("RESTARTED", 0, "")
)
