package host

// A fork has no network: its parent's peers have had one answer, and are not to
// get another. What it writes to an inherited connection is dropped, a read finds
// the end, and nobody comes to an inherited listener.

// recallSocket notes a socket that the parent opened. It reports whether the
// request was about sockets.
func (b *Branch) recallSocket(r Request, reply Reply) bool {
	switch r.Op {
	case OpListen, OpConnect, OpAccept:
		if reply.Status == OK {
			b.lastHandle = int(reply.N)
			b.unplugged[b.lastHandle] = r.Op
		}
	case OpClose:
		delete(b.unplugged, r.File)
		return false
	default:
		return false
	}
	return true
}

// askUnplugged answers a fork's request, if it is about sockets.
func (b *Branch) askUnplugged(r Request) (reply Reply, ok bool) {
	opened, inherited := b.unplugged[r.File]
	switch {
	case r.Op == OpAwait && !b.woken:
		// Whoever was waiting at the fork is to look again.
		b.woken = true
		for handle := range b.unplugged {
			b.network.news.announce(handle)
			b.network.news.announce(-handle)
		}
		for handle := range b.held {
			b.network.news.announce(handle)
		}
		return reply, false
	case r.Op == OpAccept && opened == OpListen:
		return Reply{Status: TimedOut}, true
	case r.Op == OpListen, r.Op == OpConnect, r.Op == OpAccept:
		return Reply{Status: Denied, Text: "a forked timeline has no network, so that nothing is sent twice"}, true
	case r.Op == OpTake:
		return Reply{Status: EndOfFile}, true
	case r.Op == OpClose && inherited:
		delete(b.unplugged, r.File)
		return reply, true
	}
	return reply, r.Op == OpSend
}
