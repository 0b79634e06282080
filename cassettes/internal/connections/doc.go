// Package connections keeps a run's sockets within bounds: a few for each host, and all of them below the process's
// limit on open files.
//
// It may not read or change a request or an answer.
package connections
