package engine_test

import (
	"fmt"
	"log"
	"os"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

func Example() {
	m := engine.New(engine.Options{Host: host.Isolated(), Output: os.Stdout})
	if err := m.Start(engine.Program{Line: "for n=2:-1:0 write 1/n,!"}); err != nil {
		log.Fatal(err)
	}
	m.Run()
	if crash := m.Outcome().Crash; crash != nil {
		fmt.Println(crash.Name, "at column", crash.Column+1)
	}
	// Output:
	// .5
	// 1
	// M9 at column 14
}

func ExampleEvaluator() {
	view := &engine.View{Variables: map[string]*observe.Variable{"name": {Value: value.Str("DOE,JANE")}}}
	evaluator := engine.NewEvaluator(engine.Options{Host: host.Isolated()})
	result, err := evaluator.Expression(`$piece(name,",",2)`, view)
	fmt.Println(result.Value, err)
	// Output: JANE <nil>
}

func ExampleOutline() {
	source, problems := engine.Outline(&load.Routine{Name: "hello", Lines: []string{`hello write "hi" qiut`}})
	fmt.Println(source.Labels, source.Sites[0].Command)
	fmt.Println(problems[0].Line, problems[0].Column, problems[0].Message)
	// Output:
	// [{hello 1}] WRITE
	// 1 17 qiut is not a command
}
