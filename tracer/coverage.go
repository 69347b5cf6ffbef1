package tracer

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"mrewind/tracer/internal/coverage"
)

// Coverage adds up how often each line and label ran in some traces, and writes
// that as LCOV once all have been read. The warnings say what is left out.
func Coverage(ctx context.Context, traces []string, lcov io.Writer) (warnings []string, err error) {
	var report coverage.Report
	for _, trace := range traces {
		f, err := openChecked(trace)
		if err != nil {
			return nil, err
		}
		folder, _ := filepath.Abs(filepath.Dir(trace))
		if err := errors.Join(f.named(report.Add(ctx, f.reader, folder)), f.Close()); err != nil {
			return nil, err
		}
		warnings = append(warnings, f.warnings()...)
	}
	return append(warnings, report.Warnings...), report.WriteLCOV(lcov)
}
