// Package version names the release that is running.
package version

import (
	"runtime/debug"
	"strings"
	"sync"
)

// version is set by the linker in release builds.
var version string

// Number returns probeaudit's version.
func Number() string { return builtVersion() }

// UserAgent returns the header that every request carries.
func UserAgent() string { return "probeaudit/" + Number() }

var builtVersion = sync.OnceValue(func() string {
	if version != "" {
		return strings.TrimPrefix(version, "v")
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if strings.HasSuffix(module.Path, "/probeaudit") && strings.HasPrefix(module.Version, "v") {
				return module.Version[1:]
			}
		}
	}
	return "dev"
})
