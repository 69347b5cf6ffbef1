package replay

import "context"

type progressKey struct{}

// WithProgress returns a context under which searches tell how far they are.
func WithProgress(ctx context.Context, report func(done, total int64)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Report tells whoever asked, with WithProgress, how many steps have been searched.
func Report(ctx context.Context, done, total int64) {
	if report, ok := ctx.Value(progressKey{}).(func(done, total int64)); ok {
		report(done, total)
	}
}
