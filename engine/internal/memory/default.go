package memory

import "sync"

// assumed is the memory of a system that does not say.
const assumed = 4 << 30

// Default returns half of what the system lets this process have. The other half
// is for garbage, for an array that doubles, and for closing the trace.
var Default = sync.OnceValue(func() int64 { return available() / 2 })
