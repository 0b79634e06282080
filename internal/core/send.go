//go:build go1.21

package core

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// DefaultTimeout bounds one request, from dialling to the end of its body.
const DefaultTimeout = 10 * time.Second

const (
	longestRetryAfter = 5 * time.Second
	retryPause        = 200 * time.Millisecond
)

// A Sender follows no redirect, keeps no cookie, and tries once more after a failed connection, a rate limit or a
// server error. It never passes on an error's text, which can hold the key.
type Sender struct {
	Client    *http.Client
	Timeout   time.Duration
	UserAgent string
	// WaitForTurn, if set, holds each attempt back until there is room for it. The attempt's time starts after that.
	WaitForTurn func(ctx context.Context, address string) (done func())
}

// Asking returns the function through which one check asks over the network. It reads at most limit bytes of a body,
// and sends no more once the server has refused as many requests as are allowed.
func (s Sender) Asking(ctx context.Context, limit int) Ask {
	return sparingly(ctx, s.AskingOnce(ctx, limit))
}

func sparingly(ctx context.Context, once Ask) Ask {
	refused := 0
	return withRetry(ctx, func(api API, route Route, key string) (Answer, Reading) {
		if refused >= guesses.MostRefusals {
			return Answer{}, Reading{Signal: withheld}
		}
		answer, reading := once(api, route, key)
		if is401Or403(answer.Status) {
			refused++
		}
		return answer, reading
	})
}

// AskingOnce is Asking with no second try.
func (s Sender) AskingOnce(ctx context.Context, limit int) Ask {
	return func(api API, route Route, key string) (Answer, Reading) {
		answer := api.Auth.WithoutOwnChallenge(s.attempt(ctx, api.Request(route, key), limit))
		reading := Read(answer, api.secretsWith(key)...)
		if !api.IsOwnAddress && answer.Failure == "" && !isJSONError(answer) {
			reading.Message = "" // Otherwise a stranger could read pages through an app's server.
		}
		return answer, reading
	}
}

// isJSONError reports whether an answer is an API's own error. An event in a stream is none.
func isJSONError(a Answer) bool { return isStructured(trimBody(a.Body)) && open(a).kind == kindJSON }

// AskingWithinBounds is Asking for a check of an endpoint, which has many routes to try. It bounds the time of all
// requests together. The caller must call done.
func (s Sender) AskingWithinBounds(ctx context.Context) (ask Ask, done func()) {
	ctx, done = context.WithTimeout(ctx, time.Duration(guesses.MostTimeouts)*s.timeout())
	return s.Asking(ctx, MaxBodySize), done
}

func withRetry(ctx context.Context, once Ask) Ask {
	return func(api API, route Route, key string) (Answer, Reading) {
		answer, reading := once(api, route, key)
		pause, retry := pauseBeforeRetry(answer, reading.Signal)
		if !retry || ctx.Err() != nil {
			return answer, reading
		}
		select {
		case <-ctx.Done():
			return answer, reading
		case <-time.After(pause):
			return once(api, route, key)
		}
	}
}

func (s Sender) timeout() time.Duration {
	timeout := firstOf(s.Timeout, DefaultTimeout)
	if s.Client != nil && s.Client.Timeout > 0 {
		return min(timeout, s.Client.Timeout)
	}
	return timeout
}

func (s Sender) attempt(ctx context.Context, r Request, limit int) Answer {
	request, err := http.NewRequestWithContext(ctx, r.Method, r.URL, strings.NewReader(r.Body))
	if err != nil {
		return Answer{Failure: FailureOther}
	}
	request.Header = r.Header.Clone()
	request.Header.Set("User-Agent", s.UserAgent)
	request.Header.Set("Cache-Control", "no-cache") // A cache may hold the 200 of a key that has since been revoked.
	request.Header.Set("Pragma", "no-cache")
	if s.WaitForTurn != nil {
		defer s.WaitForTurn(ctx, r.URL)()
	}
	ctx, cancel := context.WithTimeout(ctx, s.timeout())
	defer cancel()
	transport := firstOf(s.Client, http.DefaultClient).Transport
	if transport == nil {
		transport = http.DefaultTransport
	}
	// The client itself is bypassed. It would hand x-api-key to the host that a redirect names, and a session
	// cookie in its jar could let a bad key in.
	response, err := Guarded{transport}.RoundTrip(request.WithContext(ctx))
	if err != nil {
		return Answer{Failure: failureOf(err)} // The error's own text may quote the URL, ?key= included.
	}
	defer response.Body.Close()
	return ReadResponse(response, limit)
}

// pauseBeforeRetry says whether an answer is worth asking for again, and how long to wait first.
// A server that asks for a longer wait than the limit is left alone, and so is one that has used up a time-out.
func pauseBeforeRetry(a Answer, signal Signal) (pause time.Duration, retry bool) {
	if signal != Unreachable && signal != RateLimited && signal != ServerError || a.Failure == FailureTimeout {
		return 0, false
	}
	seconds, asked := secondsToWait(a.Header)
	switch {
	case !asked:
		return retryPause, true
	case seconds > longestRetryAfter.Seconds():
		return 0, false
	}
	return time.Duration(seconds * float64(time.Second)), true
}

// secondsToWait returns the longer of the waits that Retry-After and retry-after-ms ask for.
func secondsToWait(header http.Header) (seconds float64, asked bool) {
	value := strings.TrimSpace(header.Get("Retry-After"))
	if number, err := strconv.ParseFloat(value, 64); err == nil && number >= 0 {
		seconds, asked = number, true
	} else if date, err := http.ParseTime(value); err == nil {
		seconds, asked = max(time.Until(date).Seconds(), 0), true
	}
	value = strings.TrimSpace(header.Get("Retry-After-Ms"))
	if number, err := strconv.ParseFloat(value, 64); err == nil && number >= 0 {
		seconds, asked = max(seconds, number/1000), true
	}
	return seconds, asked
}
