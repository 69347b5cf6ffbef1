// Package dap serves the Debug Adapter Protocol: Serve on a pair of streams,
// and Listen on a loopback address.
//
// The server only translates. Moves, breakpoints and values are package
// tracer's, launch arguments are package configs', and commands typed in the
// Debug Console are package console's. The requests are one table, in
// requests.go, and each family of them has a file.
//
// A connection has three goroutines, and for a borrowed terminal one that only
// listens for Ctrl-C:
//
//   - The reader owns the input. It only parses requests and queues them.
//   - The loop owns the server: every field of it, and every handler. It
//     answers requests in the order in which they came.
//   - A worker exists while a task runs: a launch, a move, a search, an
//     evaluation, an edit or a console command. It has the tracer's session, and
//     touches nothing of the server but the task's progress and the writers, which
//     have locks. Meanwhile the loop is in await, in task.go, which says what is
//     answered without waiting for the task. For such a request the loop lends the
//     server to a goroutine that may block, and goes on listening.
package dap
