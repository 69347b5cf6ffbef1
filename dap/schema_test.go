package dap_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

const (
	schemaVariable = "MREWIND_DAP_SCHEMA"
	schemaPath     = "../../shared/reference/debugAdapterProtocol.json"
)

// schemas has the protocol's definitions of messages, by name. It is empty where
// the protocol's file is absent.
var schemas = map[string]*jsonschema.Schema{}

func loadSchema() error {
	named := os.Getenv(schemaVariable)
	data, err := os.ReadFile(cmp.Or(named, schemaPath))
	if named == "" && errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("skipped: no DAP message is checked against the protocol's schema; set %s to debugAdapterProtocol.json\n", schemaVariable)
		return nil
	}
	if err != nil {
		return err
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	if err != nil {
		return err
	}
	const address = "file:///protocol.json"
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource(address, document); err != nil {
		return err
	}
	for name := range document.(object)["definitions"].(object) {
		if schemas[name], err = compiler.Compile(address + "#/definitions/" + name); err != nil {
			return err
		}
	}
	return nil
}

// definition names what a message must be. Only a custom one may have no
// definition of its own.
func definition(m message) string {
	title := func(word string) string { return strings.ToUpper(word[:1]) + word[1:] }
	switch {
	case strings.HasPrefix(m.Event, "mrewind/"):
		return "Event"
	case m.Type == "event":
		return title(m.Event) + "Event"
	case m.Type == "request":
		return title(m.Command) + "Request"
	case !m.Success:
		return "ErrorResponse"
	case strings.HasPrefix(m.Command, "mrewind/"):
		return "Response"
	}
	return title(m.Command) + "Response"
}

func conforms(name string, content []byte) error {
	if schemas[name] == nil {
		return errors.New("the protocol has no such message")
	}
	instance, err := jsonschema.UnmarshalJSON(bytes.NewReader(content))
	if err != nil {
		return err
	}
	return schemas[name].Validate(instance)
}

// validate is called on every message that a test reads.
func validate(t *testing.T, m message, content []byte) {
	t.Helper()
	if len(schemas) == 0 {
		return
	}
	if err := conforms(definition(m), content); err != nil {
		t.Errorf("%s is no %s: %v", content, definition(m), err)
	}
}

func TestSchemaRefusesBadMessages(t *testing.T) {
	if len(schemas) == 0 {
		t.Skipf("the protocol's schema is not at %s, and %s is not set", schemaPath, schemaVariable)
	}
	const response = `{"seq":1,"type":"response","request_seq":1,"success":true,"command":"threads","body":{"threads":%s}}`
	for threads, good := range map[string]bool{`[{"id":1,"name":"main"}]`: true, `null`: false, `[{"id":1}]`: false} {
		equal(t, "whether the threads can be "+threads, conforms("ThreadsResponse", fmt.Appendf(nil, response, threads)) == nil, good)
	}
}
