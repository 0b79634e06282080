package limiter

import (
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
)

// A Silence gives up on a host that has answered nothing, and has timed out at two different base URLs. One is not
// enough, since a gateway may have a single provider that is down. Its zero value is ready, and serves one run.
type Silence struct {
	mutex sync.Mutex
	hosts map[string]*heard
}

// heard is what a run has heard from one host and port.
type heard struct {
	hasAnswered bool
	timedOutAt  map[string]bool
}

// Watch returns a transport for the requests to a base URL. Once the host is given up, they time out at once, unsent.
func (s *Silence) Watch(baseURL string, network http.RoundTripper) http.RoundTripper {
	return watched{s, baseURL, network}
}

type watched struct {
	silence *Silence
	baseURL string
	network http.RoundTripper
}

func (w watched) RoundTrip(request *http.Request) (*http.Response, error) {
	if w.silence.isGivenUp(w.baseURL) {
		return nil, context.DeadlineExceeded
	}
	response, err := w.network.RoundTrip(request)
	w.silence.note(w.baseURL, err)
	return response, err
}

func (s *Silence) isGivenUp(baseURL string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	h := s.hosts[hostOf(baseURL)]
	return h != nil && !h.hasAnswered && len(h.timedOutAt) >= 2
}

func (s *Silence) note(baseURL string, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	host := hostOf(baseURL)
	if s.hosts == nil {
		s.hosts = map[string]*heard{}
	}
	if s.hosts[host] == nil {
		s.hosts[host] = &heard{timedOutAt: map[string]bool{}}
	}
	var failure net.Error
	switch {
	case err == nil:
		s.hosts[host].hasAnswered = true
	case errors.As(err, &failure) && failure.Timeout():
		s.hosts[host].timedOutAt[baseURL] = true
	}
}
