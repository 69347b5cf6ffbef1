package code

import (
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// MaxTemps is how many temporaries one command can need at once.
const MaxTemps = 255

// Space is everything that the code of one machine points at.
type Space struct {
	// Temps serve all frames: a call saves those that are live.
	Temps [MaxTemps]value.Value
	// TempsUsed bounds the temporaries that any code uses.
	TempsUsed int
	store.Table
	// Sites is how many sites have been numbered.
	Sites observe.SiteID
}
