package dap

import (
	"fmt"
	"path/filepath"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

var origins = map[tracer.FileState]string{
	tracer.FileChanged: "as recorded; the file has changed",
	tracer.FileMissing: "as recorded; the file is missing",
	tracer.FileNone:    "as recorded",
}

// describe gives a source's file if that still has the text that ran. Otherwise
// it gives a reference and no path, so that no client shows the wrong text.
func (s *server) describe(source *tracer.Source) *protocol.Source {
	path, state := s.session.File(source)
	if state == tracer.FileSame {
		return &protocol.Source{Name: filepath.Base(path), Path: s.client.pathOut(path)}
	}
	name := source.Name
	if source.Path != "" {
		// The trace may be from a system with the other separator.
		name = source.Path[strings.LastIndexAny(source.Path, `/\`)+1:]
	}
	return &protocol.Source{Name: name, SourceReference: source.ID, Origin: origins[state]}
}

func (s *server) source(arguments protocol.SourceArguments) (any, error) {
	wanted := tracer.SourceRef{ID: arguments.SourceReference}
	if arguments.Source != nil {
		if named, err := s.sourceRef(*arguments.Source); err == nil && (named.ID != 0 || wanted.ID == 0) {
			wanted = named
		}
	}
	if wanted.Path == "" {
		if source := s.session.Source(wanted.ID); source != nil {
			return protocol.SourceResponseBody{Content: source.Text()}, nil
		}
		return nil, fmt.Errorf("the sourceReference %d is unknown", wanted.ID)
	}
	for _, source := range s.session.Sources() {
		if source.Path == wanted.Path {
			return protocol.SourceResponseBody{Content: source.Text()}, nil
		}
	}
	return nil, fmt.Errorf("the trace has no source from %s", wanted.Path)
}
