// Package dbcall is what a machine asks of a database, in a host.Request whose Op
// is OpDatabase. N is the Kind, File is the job, and Text has the fields. Nodes and
// places are those of package ledger.
//
// A reply that is not OK has one of the statuses here.
package dbcall

import (
	"encoding/binary"

	"mrewind/engine/host"
)

// Kind is a kind of call.
type Kind int64

// The calls that change nothing. Those to Seek give the same answer all through a
// run, and the rest of the reads say how things are now.
const (
	Get      Kind = iota // node: N is 1 if it has a value, which is Text
	Seek                 // from, to: Text is the first node in that range, cut to depth M, or is empty
	SeekBack             // likewise the last
	Names                // Text has the names of the globals, as fields

	GetNow   // as Get
	DataNow  // node: N is its $DATA
	OrderNow // node: Text is its next sibling in direction M, or is empty
	QueryNow // place: Text is the next node that has a value in direction M, or is empty
	WalkNow  // place: Text has some of the nodes from there on in the subtree at depth M, each with its value; N is 1 if that is all
	NamesNow // as Names

	Fact      // JOB, SYSTEM, ZGBLDIR or ZVERSION: Text is that special variable
	View      // the arguments of $VIEW: Text is its value
	Directory // a global directory: Text is its full name
	Changing  // global: the run has begun to change its own copy
)

// The calls that only a run that takes part in the system makes, and Call.
const (
	Set       Kind = iota + 32 // node, value
	Kill                       // node
	KillValue                  // node
	Increment                  // node, number: Text is the sum
	Lock                       // nodes, for M microseconds: N is 1 if it has them all
	Unlock                     // node
	Start                      // a level of a transaction
	Commit                     //
	Rollback                   // to level M
	Restart                    // answers Restarted
	Leave                      // the job has ended

	// Call is an external call. Its fields are the name, a letter for each argument
	// (v for a value, r for a reference, u for one with no value, and - if it is left
	// out), and their values. M is 1 if it has a result. Text has that, and the values.
	Call
)

// The statuses of a call that did not succeed.
const (
	// Restarted says that the database has begun the transaction again. N is $TRESTART.
	Restarted = host.TimedOut
	// Raised is an M error, with $ZSTATUS as Text.
	Raised = host.Failed
	// Lost says that the run cannot go on, and Text why.
	Lost = host.EndOfFile
	// Absent says that there is no database to ask.
	Absent = host.Denied
)

// Pack joins some fields.
func Pack(fields ...string) string {
	var room [128]byte
	return string(Append(room[:0], fields...))
}

// Append is Pack onto some bytes.
func Append(packed []byte, fields ...string) []byte {
	for _, field := range fields {
		packed = append(binary.AppendUvarint(packed, uint64(len(field))), field...)
	}
	return packed
}

// Next splits off the first field. Text that Pack did not make gives an empty one,
// and no rest.
func Next(packed string) (field, rest string) {
	if packed != "" && int(packed[0]) < min(len(packed), 0x80) {
		return packed[1:][:packed[0]], packed[1:][packed[0]:]
	}
	size, used := binary.Uvarint([]byte(packed[:min(len(packed), binary.MaxVarintLen32)]))
	if used <= 0 || size > uint64(len(packed)-used) {
		return "", ""
	}
	return packed[used:][:size], packed[used:][size:]
}

// Unpack undoes Pack.
func Unpack(packed string) (fields []string) {
	for packed != "" {
		var field string
		field, packed = Next(packed)
		fields = append(fields, field)
	}
	return fields
}
