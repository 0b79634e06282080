// Package suite is the audit as a Ginkgo suite: one container for each provider of a workspace, whose specs
// follow the checklist for adding a provider. To run it on your own workspace, add this to any Ginkgo suite:
//
//	var _ = suite.Describe(suite.Options{Dir: "."})
//
// By default it replays the cassettes, opens no socket and writes nothing. The test binary's -probeaudit.mode
// flag chooses another mode; run it with -help for all the flags.
//
// Its specs only assert. The logic belongs in package audit.
package suite
