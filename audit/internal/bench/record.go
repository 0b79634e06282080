//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	small = 41
	// curlsMost is the highest --parallel-max that curl takes.
	curlsMost = 300
)

// recording returns the work of recording providers for the first time, so that every cassette is written.
func (b *bench) recording(urls []string, flags ...string) work {
	return func() [][]string {
		return [][]string{append([]string{b.binary, "record", "--dir", b.workspace(urls)}, flags...)}
	}
}

func (b *bench) record() {
	urls := b.farm.slow[:small]
	runs := compare(15, b.recording(urls), b.curl(urls, recordsRequests, curlsMost), b.curl(urls, allRequests, 64))
	ours, atOnce, sixEach := runs[0], runs[1], runs[2]
	b.add("record, 41 providers",
		ours, atOnce.ratio("curl, the same at once", ours), "at most 1.5x", ours.over(atOnce) <= 1.5)
	b.add("", ours, sixEach.ratio("curl, six each, 64 at a time", ours), "at most 0.6x", ours.over(sixEach) <= 0.6)

	urls = b.farm.slow[:large]
	runs = compare(5, b.recording(urls, "--concurrency", strconv.Itoa(curlsMost)),
		b.curl(urls, recordsRequests, curlsMost), b.recording(urls))
	ours, curl, usual := runs[0], runs[1], runs[2]
	b.add("record, 1,000 providers, 300 at a time", ours, curl.ratio("curl, the same", ours),
		"at most 1.6x; under 150 MB", ours.over(curl) <= 1.6 && ours.megabytes < 150)
	b.add("the same, default concurrency", usual, "", "under 150 MB", usual.megabytes < 150)
}

func (b *bench) recordOverTLS() {
	authority := filepath.Join(b.scratch, "authority.pem")
	check(os.WriteFile(authority, b.farm.certificate, 0o600))
	check(os.Setenv("SSL_CERT_FILE", authority))
	urls := b.farm.secure
	before := b.farm.counts()
	run(b.recording(urls)()...)
	connections := b.farm.counts().Connections - before.Connections
	runs := compare(15, b.recording(urls), b.curl(urls, recordsRequests, curlsMost, "--cacert", authority))
	ours, curl := runs[0], runs[1]
	b.add(fmt.Sprintf("record, 41 over TLS and HTTP/2: %d connections", connections), ours,
		curl.ratio("curl, the same at once", ours), "one to a host; at most 1x",
		connections == small && ours.over(curl) <= 1)
	check(os.Unsetenv("SSL_CERT_FILE"))
}

// drift shows by its requests and its time that it neither repeats nor pauses when nothing has changed.
func (b *bench) drift() {
	urls := b.farm.slow[:small]
	dir := b.workspace(urls)
	requestsOf := func(command string) int {
		before := b.farm.counts()
		run([]string{b.binary, command, "--dir", dir})
		return b.farm.counts().Requests - before.Requests
	}
	recorded, drifted := requestsOf("record"), requestsOf("drift")
	runs := compare(15, fixed([]string{b.binary, "drift", "--dir", dir}), b.recording(urls))
	ours, record := runs[0], runs[1]
	b.add(fmt.Sprintf("drift, 41 unchanged: %d requests", drifted), ours,
		record.ratio(fmt.Sprintf("record, %d requests", recorded), ours), "no more requests; no pause",
		drifted <= recorded && ours.elapsed < record.elapsed+answerDelay)
}

// A request is a probe and the key to send with it.
type request struct {
	probe providers.Probe
	key   string
}

var (
	decoy = providers.Provider{}.Decoy("")
	// recordsRequests are what record sends to a gated provider.
	recordsRequests = []request{
		{"GET /models", ""}, {"GET /models", core.JunkKey}, {"GET /models", decoy},
		{"POST /chat/completions", core.JunkKey},
	}
	allRequests = append(slices.Clone(recordsRequests),
		request{"POST /chat/completions", ""}, request{"POST /chat/completions", decoy})
)

// curl takes each request round all providers before the next, which keeps curl, too, within four at a host.
func (b *bench) curl(urls []string, requests []request, atOnce int, options ...string) work {
	var transfers []string
	for _, r := range requests {
		for _, url := range urls {
			built := providers.Provider{Type: providers.TypeOpenAICompat, BaseURL: url}.Request(r.probe, r.key)
			transfer := fmt.Sprintf("url = %q\n", built.URL)
			for name := range built.Header {
				transfer += fmt.Sprintf("header = %q\n", name+": "+built.Header.Get(name))
			}
			if built.Body != "" {
				transfer += fmt.Sprintf("data = %q\n", built.Body)
			}
			transfers = append(transfers, transfer+strings.Join(options, " ")+"\n")
		}
	}
	config := must(os.CreateTemp(b.scratch, "curl-"))
	must(config.WriteString(strings.Join(transfers, "next\n")))
	check(config.Close())
	command := []string{"curl", "-s", "--no-progress-meter", "--parallel", "--parallel-max", strconv.Itoa(atOnce)}
	if strings.HasPrefix(urls[0], "http:") {
		command = append(command, "--parallel-immediate") // Over TLS it does better to wait, and share a connection.
	}
	return fixed(append(command, "--config", config.Name()))
}
