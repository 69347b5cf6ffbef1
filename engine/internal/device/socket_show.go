package device

import (
	"fmt"
	"strconv"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// showSockets is a SOCKET device's part of ZSHOW "D".
func (d *device) showSockets(name string) []string {
	const indent = "        "
	lines := []string{fmt.Sprintf("%s OPEN SOCKET %sTOTAL=%d CURRENT=%d ", name, when(!d.wrap, "NOWRAP"), len(d.sockets), d.chosen)}
	for i, k := range d.sockets {
		role, where := "CONNECTED ACTIVE ", "REMOTE="+k.peer.host+"@"+k.peer.port+" LOCAL="+k.own.host+"@"+k.own.port
		if k.listens() {
			role, where = "LISTENING PASSIVE ", "PORT="+k.own.port
		}
		if k.local {
			where = "REMOTE= LOCAL=" + k.path()
		}
		lines = append(lines, fmt.Sprintf("%sSOCKET[%d]=%s DESC=%d %s %sTRAP  %s ", indent, i, k.name, k.file, role, no(!k.trap), where))
		buffers := fmt.Sprintf("%sZ%sDELAY  ZBFSIZE=%d ZIBFSIZE=%d ", indent+indent, no(k.noDelay), k.buffer, k.systemBuffer)
		if len(k.delimiters) == 0 {
			lines = append(lines, buffers+"NODELIMITER ")
			continue
		}
		delimiters := indent + indent + "DELIMITER "
		for _, delimiter := range k.delimiters {
			delimiters += value.Quote(value.Str(delimiter), d.utf8) + " "
		}
		lines = append(lines, buffers, delimiters)
	}
	if d.exception != "" {
		lines = append(lines, d.handler())
	}
	return lines
}

func no(applies bool) string { return strings.TrimSpace(when(applies, "NO")) }

// Socket is $ZSOCKET.
func (t *Table) Socket(name, keyword string, args []value.Value) string {
	d := t.active()
	if name != "" {
		d = t.find(name)
	}
	if d == t.principal && t.input != nil && t.input.kind == sockets {
		d = t.input
	}
	switch {
	case d == nil:
		fault.IONotOpen.Raise("the device %q is not open", name)
	case d.kind != sockets:
		fault.SocketExpected.Raise("$ZSOCKET needs a SOCKET device, and %q is not one", d.name)
	}
	index := int64(d.chosen)
	switch keyword = strings.ToUpper(keyword); {
	case keyword == "NUMBER":
		return strconv.Itoa(len(d.sockets))
	case keyword == "CURRENTINDEX":
		return strconv.Itoa(d.chosen)
	case keyword == "INDEX":
		if len(args) == 0 || d.indexOf(args[0].String()) < 0 {
			return ""
		}
		return strconv.Itoa(d.indexOf(args[0].String()))
	case len(args) > 0:
		index, args = arith.ToInt(args[0]), args[1:]
	}
	k, exists := &socket{}, index >= 0 && index < int64(len(d.sockets))
	if exists {
		k = d.sockets[index]
	}
	if text := k.attribute(keyword, args); exists {
		return text
	}
	return ""
}

func (k *socket) attribute(keyword string, args []value.Value) string {
	either := func(condition bool, yes, no string) string {
		if condition {
			return yes
		}
		return no
	}
	switch keyword {
	case "BLOCKING":
		return "1"
	case "DELIMITER":
		if len(args) == 0 {
			return strconv.Itoa(len(k.delimiters))
		}
		if i := arith.ToInt(args[0]); i >= 0 && i < int64(len(k.delimiters)) {
			return k.delimiters[i]
		}
	case "DESCRIPTOR":
		return strconv.Itoa(k.file)
	case "HOWCREATED":
		return k.origin
	case "IOERROR":
		return either(k.trap, "1", "0")
	case "KEEPALIVE", "KEEPCNT", "KEEPIDLE", "KEEPINTVL", "SNDBUF":
		_, rest, given := strings.Cut(strings.ToUpper(k.options), keyword+"=")
		number, _, _ := strings.Cut(rest, ",")
		return either(given, number, "0")
	case "LOCALADDRESS":
		return either(k.local, k.path(), either(k.listens(), "", k.own.host))
	case "LOCALPORT":
		return k.own.port
	case "MOREREADTIME":
		return either(k.moreTime == 0, "", strconv.FormatInt(k.moreTime, 10))
	case "OPTIONS":
		return k.options
	case "PARENT":
		return k.parent
	case "PROTOCOL":
		return either(k.local, "LOCAL", either(strings.Contains(k.own.host, ":"), "TCP6", "TCP"))
	case "REMOTEADDRESS":
		return either(k.listens(), "", either(k.local, k.path(), k.peer.host))
	case "REMOTEPORT":
		return either(k.listens(), "", k.peer.port)
	case "SOCKETHANDLE":
		return k.name
	case "STATE":
		return either(k.listens(), "LISTENING", "CONNECTED")
	case "TLS":
	case "ZBFSIZE":
		return strconv.FormatInt(k.buffer, 10)
	case "ZDELAY":
		return either(k.noDelay, "0", "1")
	case "ZFF":
		return k.formFeed
	case "ZIBFSIZE":
		return strconv.FormatInt(k.systemBuffer, 10)
	default:
		fault.SocketAttribute.Raise("$ZSOCKET has no attribute %q", keyword)
	}
	return ""
}
