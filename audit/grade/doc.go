// Package grade runs somebody's own key check against the cassettes and the scenarios, and says where it is wrong.
//
// It may not send a real key, or reach anything but the loopback server that it starts.
package grade
