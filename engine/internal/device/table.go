// Package device is the device table of one job.
package device

import (
	"io"

	"mrewind/engine/host"
	"mrewind/engine/value"
)

// Forever is the timeout of a command that has none. Timeouts are in microseconds.
const Forever = host.Forever

// Config says what a Table is connected to.
type Config struct {
	Host      host.Host
	Principal io.Writer // nil for a background job, whose principal device is the null device
	UTF8      bool
	OnOutput  func(device, text string) // may be nil; device is "" for the principal
}

// Param is one device parameter.
type Param struct {
	Name  string      // upper case, as written, perhaps abbreviated
	Value value.Value // Undefined if none
}

// ReadKind is a form of READ.
type ReadKind uint8

// The forms of READ.
const (
	ReadLine ReadKind = iota // READ x and READ x#n
	ReadChar                 // READ *x
)

// Table is the open devices of one job.
type Table struct{}

// NewTable returns a table that has only the principal device. It asks the host nothing.
func NewTable(config Config) *Table { panic("pending") }

// KnownParam reports whether GT.M's compiler accepts a parameter name on "OPEN", "USE" or "CLOSE".
func KnownParam(command, name string) bool { panic("pending") }

// Open is OPEN.
func (t *Table) Open(name string, params []Param, timeout int64) (opened bool) { panic("pending") }

// Use is USE.
func (t *Table) Use(name string, params []Param) { panic("pending") }

// Close is CLOSE.
func (t *Table) Close(name string, params []Param) { panic("pending") }

// CloseAll ends the job's I/O: it closes every device but the principal, and flushes that.
func (t *Table) CloseAll() error { panic("pending") }

// Flush sends on all buffered output.
func (t *Table) Flush() { panic("pending") }

// Write is WRITE of a value.
func (t *Table) Write(s string) { panic("pending") }

// NewLine is WRITE !.
func (t *Table) NewLine() { panic("pending") }

// FormFeed is WRITE #.
func (t *Table) FormFeed() { panic("pending") }

// Tab is WRITE ?column.
func (t *Table) Tab(column int64) { panic("pending") }

// Char is WRITE *code.
func (t *Table) Char(code int64) { panic("pending") }

// Control is WRITE /mnemonic(args).
func (t *Table) Control(mnemonic string, args []value.Value) { panic("pending") }

// Read is READ. A limit of 0 is none.
func (t *Table) Read(kind ReadKind, limit, timeout int64) (value.Value, host.Status) {
	panic("pending")
}

// Poll is like Read, but TimedOut keeps partial input for the next call.
func (t *Table) Poll(kind ReadKind, limit, wait int64) (value.Value, host.Status) { panic("pending") }

// X is $X.
func (t *Table) X() int64 { panic("pending") }

// Y is $Y.
func (t *Table) Y() int64 { panic("pending") }

// SetX is SET $X.
func (t *Table) SetX(x int64) { panic("pending") }

// SetY is SET $Y.
func (t *Table) SetY(y int64) { panic("pending") }

// IO is $IO.
func (t *Table) IO() string { panic("pending") }

// Principal is $PRINCIPAL.
func (t *Table) Principal() string { panic("pending") }

// Key is $KEY.
func (t *Table) Key() string { panic("pending") }

// Status is $DEVICE.
func (t *Table) Status() string { panic("pending") }

// ZA is $ZA.
func (t *Table) ZA() int64 { panic("pending") }

// ZB is $ZB.
func (t *Table) ZB() string { panic("pending") }

// EOF is $ZEOF.
func (t *Table) EOF() bool { panic("pending") }

// Exception is the current device's EXCEPTION code.
func (t *Table) Exception() string { panic("pending") }

// TakeException returns, once, the EXCEPTION code that applies to the fault just raised, or "".
func (t *Table) TakeException() string { panic("pending") }

// Show is ZSHOW "D".
func (t *Table) Show() []string { panic("pending") }

// Names lists the open devices in order.
func (t *Table) Names() []string { panic("pending") }

// Search is $ZSEARCH.
func (t *Table) Search(pattern string, stream int64) string { panic("pending") }

// Parse is $ZPARSE; an argument left out is "".
func (t *Table) Parse(spec, field, defaults, related, kind string) string { panic("pending") }

// Directory is $ZDIRECTORY.
func (t *Table) Directory() string { panic("pending") }

// SetDirectory is SET $ZDIRECTORY.
func (t *Table) SetDirectory(path string) { panic("pending") }

// System is ZSYSTEM, and returns the new $ZSYSTEM.
func (t *Table) System(command string) (status int64) { panic("pending") }

// ZClose is $ZCLOSE, the exit status of the PIPE last closed.
func (t *Table) ZClose() int64 { panic("pending") }

// OpenAs is OPEN with a mnemonic space, the fourth part of its argument, such as "PIPE".
func (t *Table) OpenAs(space, name string, params []Param, timeout int64) (opened bool) {
	panic("pending")
}
