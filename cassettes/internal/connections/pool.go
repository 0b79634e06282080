package connections

import (
	"net"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A Pool is a transport that keeps each host's connections apart, so that they can be closed when it is done with.
// It honours the proxy variables, and is safe for concurrent use.
type Pool struct {
	perHost int
	timeout time.Duration

	mutex sync.Mutex
	hosts map[string]*host
}

type host struct {
	transport *http.Transport
	holds     int

	// The first request to an HTTPS host connects alone. If that speaks HTTP/2, the others share its connection.
	started   atomic.Bool
	connected chan struct{}
}

// NewPool returns a Pool with at most perHost connections to a host, each of which must be ready within the time-out.
func NewPool(perHost int, timeout time.Duration) *Pool {
	return &Pool{perHost: perHost, timeout: timeout, hosts: map[string]*host{}}
}

func nameOf(address *url.URL) string { return address.Scheme + "://" + strings.ToLower(address.Host) }

// hostAt needs the mutex.
func (p *Pool) hostAt(address *url.URL) *host {
	name := nameOf(address)
	if p.hosts[name] == nil {
		// A dial outlives the request that started it, so it needs limits of its own.
		p.hosts[name] = &host{connected: make(chan struct{}), transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			DialContext:         (&net.Dialer{Timeout: p.timeout}).DialContext,
			TLSHandshakeTimeout: p.timeout,
			MaxConnsPerHost:     p.perHost,
			MaxIdleConnsPerHost: p.perHost,
			ForceAttemptHTTP2:   true,
		}}
	}
	return p.hosts[name]
}

// RoundTrip sends a request on one of its host's connections.
func (p *Pool) RoundTrip(request *http.Request) (*http.Response, error) {
	p.mutex.Lock()
	h := p.hostAt(request.URL)
	p.mutex.Unlock()
	if request.URL.Scheme != "https" {
		return h.transport.RoundTrip(request)
	}
	if h.started.CompareAndSwap(false, true) {
		letOthersGo := sync.OnceFunc(func() { close(h.connected) })
		defer letOthersGo()
		trace := &httptrace.ClientTrace{GotConn: func(httptrace.GotConnInfo) { letOthersGo() }}
		return h.transport.RoundTrip(request.WithContext(httptrace.WithClientTrace(request.Context(), trace)))
	}
	select {
	case <-h.connected:
	case <-request.Context().Done(): // The transport reports it.
	}
	return h.transport.RoundTrip(request)
}

// Hold announces requests to the host of an address. When its last hold is released, its connections are closed.
func (p *Pool) Hold(address string) (release func()) {
	parsed, err := url.Parse(address)
	if err != nil {
		return func() {} // No request can go there.
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	h := p.hostAt(parsed)
	h.holds++
	return func() {
		p.mutex.Lock()
		h.holds--
		isLast := h.holds == 0
		if isLast {
			delete(p.hosts, nameOf(parsed))
		}
		p.mutex.Unlock()
		if isLast {
			h.transport.CloseIdleConnections()
		}
	}
}

// Close closes every idle connection.
func (p *Pool) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, h := range p.hosts {
		h.transport.CloseIdleConnections()
	}
}
