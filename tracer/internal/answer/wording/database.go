package wording

import (
	"fmt"

	"mrewind/tracer/internal/answer/facts"
)

// This file words what is peculiar to a run on a database.

// outsiders says what a step finds that other processes have done.
func (t *teller) outsiders(list facts.Outsiders) {
	items := make([]string, len(list.First))
	for i, o := range list.First {
		switch name := brief(o.Name); {
		case o.Removed:
			items[i] = "removed " + name
		case o.Value == "":
			items[i] = "made " + name
		case o.Was == "":
			items[i] = "set " + holding(o.Holding)
		default:
			items[i] = fmt.Sprintf("changed %s from %s to %s", name, brief(o.Was), brief(o.Value))
		}
	}
	if list.Total > 0 {
		t.out.add("From outside, another process had %s.", enumerate(items, list.Total))
	}
}

// outsider stands for the author of a change that a command came upon.
func outsider(found facts.Moment) string {
	return "another process, from outside, before " + Moment(found) + " looked"
}

// unread says that the log lacks a node's value.
func (s *sentences) unread(o *facts.Origin) {
	if s.add("%s was not read by the run, nor changed by it before this step.", brief(o.Name)); o.Value != "" {
		s.add("The database has %s.", holding(o.Holding))
	} else if o.Peeked {
		s.add("The database has no value there.")
	}
}

// fetched says that a node is as the database gave it.
func (s *sentences) fetched(o *facts.Origin) {
	if since := sinceStart(o.Start, "", " since"); o.Array {
		s.add("Its descendants came from the database, and have not been changed%s.", since)
	} else {
		s.add("%s came from the database, and has not been changed%s.", holding(o.Holding), since)
	}
}

// fetchedBackground is Background for a node in a database.
func fetchedBackground(b facts.Background) string {
	switch name := brief(b.Name); {
	case b.Unread:
		return fmt.Sprintf("What the database had at %s was not read.", name)
	case b.Value == "":
		return fmt.Sprintf("Nodes of %s came from the database.", name)
	}
	return holding(b.Holding) + " came from the database."
}
