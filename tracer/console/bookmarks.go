package console

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// bookmark is a step with a name. A step's number means something only in its timeline.
type bookmark struct {
	name     string
	timeline int
	step     int64
	frame    string
}

func isBookmarkName(text string) bool {
	return strings.IndexFunc(text, unicode.IsLetter) == 0 && !strings.ContainsFunc(text, unicode.IsSpace) && text != "start" && text != "end"
}

func (r *call) bookmark() error {
	if r.argument == "" {
		r.showBookmarks()
		return nil
	}
	if !isBookmarkName(r.argument) {
		return fmt.Errorf("%q cannot name a bookmark; use one word that starts with a letter, other than start and end", r.argument)
	}
	top, err := r.frameAt(r.session.Top())
	if err != nil {
		return err
	}
	mark := bookmark{r.argument, r.session.Timeline(), r.session.Position().Step, top.Name}
	r.bookmarks = append(slices.DeleteFunc(r.bookmarks, func(b bookmark) bool { return b.name == mark.name }), mark)
	r.out.line(`"goto %s" comes back to step %d.`, mark.name, mark.step)
	return nil
}

func (r *call) showBookmarks() {
	if len(r.bookmarks) == 0 {
		r.out.line("No bookmarks.")
	}
	for _, b := range r.bookmarks {
		other := ""
		if b.timeline != r.session.Timeline() {
			other = fmt.Sprint(" of timeline ", b.timeline)
		}
		r.out.line("%s: step %d%s, %s", b.name, b.step, other, b.frame)
	}
}

func (r *call) jumpToBookmark() error {
	i := slices.IndexFunc(r.bookmarks, func(b bookmark) bool { return b.name == r.argument })
	if i < 0 {
		return fmt.Errorf(`there is no bookmark %q; goto takes a step's number, start, end, or a name that "bookmark" lists`, r.argument)
	}
	b := r.bookmarks[i]
	if b.timeline != r.session.Timeline() {
		if err := r.arrive(r.session.SwitchTimeline(b.timeline)); err != nil {
			return err
		}
		r.out.line("Back in timeline %d.", b.timeline)
	}
	return r.arrive(r.session.Seek(r.ctx, b.step))
}

func (c *Console) bookmarkNames() []string {
	names := []string{"start", "end"}
	for _, b := range c.bookmarks {
		names = append(names, b.name)
	}
	return names
}
