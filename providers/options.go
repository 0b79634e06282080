package providers

import (
	"net/http"
	"os"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/version"
)

// An Option changes how a provider is asked.
type Option func(*settings)

type settings struct {
	sender       core.Sender
	getenv       func(string) string
	noControl    bool
	acceptFormat bool
	allowHTTP    bool
	explore      bool
}

// WithHTTPClient uses the transport and time-out of a client of yours, but not its redirect policy or cookie jar.
func WithHTTPClient(client *http.Client) Option {
	return func(s *settings) { s.sender.Client = client }
}

// WithTimeout bounds each request. The default is 10 seconds.
func WithTimeout(timeout time.Duration) Option {
	return func(s *settings) { s.sender.Timeout = timeout }
}

// WithEnv expands the provider's ${VARIABLES} with getenv, and not from the process's environment.
func WithEnv(getenv func(string) string) Option { return func(s *settings) { s.getenv = getenv } }

// WithoutControl sends one request and takes the classifier's word. A stale policy can then pass a bad key,
// and a firewall can condemn a good one.
func WithoutControl() Option { return func(s *settings) { s.noControl = true } }

// AcceptFormat calls a key valid when only its prefix can be checked, and matches. Any string can start that way.
func AcceptFormat() Option { return func(s *settings) { s.acceptFormat = true } }

// AllowHTTP lets the key travel unencrypted to a host that is not loopback.
func AllowHTTP() Option { return func(s *settings) { s.allowHTTP = true } }

// Explore lets Check look for a route, as CheckEndpoint does, at a provider that has no policy. It changes nothing for
// one that has a policy, even an unsupported one.
func Explore() Option { return func(s *settings) { s.explore = true } }

func settingsOf(options []Option) settings {
	s := settings{getenv: os.Getenv, sender: core.Sender{UserAgent: version.UserAgent()}}
	for _, option := range options {
		option(&s)
	}
	return s
}
