//go:build go1.21

package core

import "embed"

// Source holds this package's files, from which the Go export is generated.
//
//go:embed *.go
var Source embed.FS
