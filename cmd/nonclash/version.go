package main

import "runtime/debug"

// releaseVersion is set by the linker in a release build.
var releaseVersion string

// version returns the release's version, or else the one that Go recorded: the tag, or the time
// and hash of the commit, with +dirty after changes. A build outside Git has none.
func version() string {
	if releaseVersion != "" {
		return releaseVersion
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
