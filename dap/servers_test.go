package dap_test

import (
	"testing"

	protocol "github.com/google/go-dap"
)

const served = `p open "s":(listen="door:LOCAL")::"SOCKET","c":(connect="door:LOCAL":delimiter=$char(10))::"SOCKET"
 use "s" write /wait set h=$piece($key,"|",2),socket="SOCKET:"_h use "s":detach=h
 job @("serve:(input="""_socket_""":output="""_socket_""")")
 use "c" write "GET /",! read reply close "c","s" quit
serve use $principal:delimiter=$char(10) read line
 set $etrap="write 500,! set $ecode=""""" set x=1/0
`

func TestFromAServersReplyToItsError(t *testing.T) {
	w := newWorkspace(t, "p.m", served)
	w.run("record", "p.m", "-o", "p.mtrace")
	c := w.launched(object{"trace": "p.mtrace", "stopOnError": true})
	stop := c.begin("goto")
	contains(t, "the stop", stop.Text+stop.Description, "M9, trapped", "GET /")
	threads := decode[protocol.ThreadsResponseBody](c, c.call("threads", nil)).Threads
	equal(t, "the job", threads[1], protocol.Thread{Id: stop.ThreadId, Name: `job 1: door#4 "GET /"`})

	type entry struct {
		Step                                  int
		Text, Name, How, Serving, Peer, Start string
	}
	type page struct{ Entries []entry }
	equal(t, "the errors", decode[page](c, c.call("mrewind/errors", nil)).Entries,
		[]entry{{Step: 12, Text: "set x=1/0", Name: "M9", How: "trapped", Serving: `door#4 "GET /"`}})
	equal(t, "the first request", decode[page](c, c.call("mrewind/requests", object{"count": 1})).Entries,
		[]entry{{Step: 10, Text: "read line", Peer: "door#4", Start: "GET /"}})
	equal(t, "the reply", decode[struct{ Place entry }](c, c.call("mrewind/findOutput", object{"text": "500"})).Place,
		entry{Step: 13, Text: "write 500,!"})
	contains(t, "the Debug Console", c.enter(":errors"), "step 12", "M9, trapped")
	c.fails("mrewind/errors", object{"from": -1}, "negative")
	c.fails("mrewind/findOutput", nil, "text")
}
