package tracetypes

import "runtime/debug"

// VersionKey is the key in a trace's header for the version of its writer.
const VersionKey = "version"

// Version returns this mrewind's, also in a program that embeds it.
func Version() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(build.Deps, &build.Main) {
			if module.Path == "mrewind" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
}
