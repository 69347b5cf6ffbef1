package tracer_test

import (
	"context"
	"fmt"
	"log"

	"mrewind/tracer"
)

// This runs to a crash, steps back, and asks where a value came from.
func Example() {
	ctx := context.Background()
	session, err := tracer.Start(ctx, tracer.Launch{Line: "set n=3 for  set n=n-1,share=6/n"}, tracer.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = session.Close() }()
	for _, move := range []tracer.Move{tracer.Continue, tracer.BackInto} {
		if _, err := session.Move(ctx, move); err != nil {
			fmt.Println(err)
			return
		}
		if n, err := session.Evaluate(session.Top(), "n"); err == nil {
			fmt.Println("step", session.Position().Step, "n is", n.Value)
		}
	}
	if origin, err := session.WhyValue(ctx, session.Top(), "n"); err == nil {
		fmt.Println("it was set at step", origin.Step)
	}
	// Output:
	// step 5 n is 0
	// step 4 n is 1
	// it was set at step 3
}
