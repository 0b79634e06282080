// Package limiter bounds how many requests are under way, and how many go to a host that is silent.
package limiter

import (
	"cmp"
	"context"
	"net/url"
	"strings"
	"sync"
)

const (
	// DefaultConcurrency is the total of a Limiter that is given none. An audit chooses its own total, from the limit
	// on open files.
	DefaultConcurrency = 64
	// PerHost is how much work a Limiter lets be under way at one host and port.
	PerHost = 4
)

// A Limiter bounds how much work is under way at once: PerHost for each host and port, and a total.
// A nil Limiter bounds nothing.
type Limiter struct {
	shared chan struct{}
	mutex  sync.Mutex
	hosts  map[string]chan struct{}
}

// New returns a Limiter with this total, or DefaultConcurrency if it is 0.
func New(total int) *Limiter {
	return &Limiter{shared: make(chan struct{}, cmp.Or(total, DefaultConcurrency)), hosts: map[string]chan struct{}{}}
}

// Wait blocks until there is room for work at an address, or the context ends. It takes the host's slot before a
// shared one, so that work queueing for a slow host holds up no other. The caller must call done.
func (l *Limiter) Wait(ctx context.Context, address string) (done func()) {
	var held []chan struct{}
	if l != nil {
		for _, slots := range []chan struct{}{l.slotsOf(address), l.shared} {
			select {
			case slots <- struct{}{}:
				held = append(held, slots)
			case <-ctx.Done():
			}
		}
	}
	return func() {
		for _, slots := range held {
			<-slots
		}
	}
}

var defaultPorts = map[string]string{"http": "80", "https": "443"}

// hostOf returns an address's host and port.
func hostOf(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return address
	}
	return strings.ToLower(parsed.Hostname()) + ":" + cmp.Or(parsed.Port(), defaultPorts[parsed.Scheme])
}

func (l *Limiter) slotsOf(address string) chan struct{} {
	host := hostOf(address)
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.hosts[host] == nil {
		l.hosts[host] = make(chan struct{}, PerHost)
	}
	return l.hosts[host]
}
