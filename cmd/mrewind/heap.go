package main

import "os"

// heapFloor is never touched, so it takes no memory. It makes the collector
// think that the heap is this much larger. Most M programs keep little and make
// many short strings, and would otherwise spend a third of their time in
// collections that each free a megabyte or two.
var heapFloor []byte

func raiseHeapFloor() {
	if os.Getenv("GOGC") == "" && heapFloor == nil {
		heapFloor = make([]byte, 16<<20)
	}
}
