package front

import _ "embed" // for the front's source

// Source is the file with which the Go export starts.
//
//go:embed keycheck.go
var Source string
