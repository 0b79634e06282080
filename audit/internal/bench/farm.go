//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"sync/atomic"
	"time"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// A farm is scripted providers on loopback, each on a port of its own. It runs in another process, since Linux counts
// a parent's memory into its children's peaks.
type farm struct {
	quick       string   // answers at once
	slow        []string // answer after answerDelay
	secure      []string // the same, over TLS and HTTP/2
	certificate []byte   // of those, as PEM

	process *exec.Cmd
	input   io.WriteCloser
	output  *json.Decoder
}

// A greeting is the first thing that the farm's process prints.
type greeting struct {
	Quick        string
	Slow, Secure []string
	Certificate  []byte
}

// A tally is what the farm has received so far. Its process prints one for each line of input.
type tally struct{ Requests, Connections int }

const farmArgument = "-farm"

func startFarm() farm {
	f := farm{process: exec.Command(must(os.Executable()), farmArgument)}
	f.process.Stderr = os.Stderr
	f.input, f.output = must(f.process.StdinPipe()), json.NewDecoder(must(f.process.StdoutPipe()))
	check(f.process.Start())
	var g greeting
	if f.output.Decode(&g) != nil {
		log.Fatal("bench: the farm did not start; it needs some 4,000 open files (ulimit -n)")
	}
	f.quick, f.slow, f.secure, f.certificate = g.Quick, g.Slow, g.Secure, g.Certificate
	return f
}

func (f farm) counts() (t tally) {
	must(fmt.Fprintln(f.input))
	check(f.output.Decode(&t))
	return t
}

func (f farm) stop() {
	check(f.input.Close())
	check(f.process.Wait())
}

// serveFarm serves until its input ends.
func serveFarm() {
	var requests, connections atomic.Int64
	script := audittest.Gated()
	newServer := func(delay time.Duration) *httptest.Server {
		server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			requests.Add(1)
			request := audittest.Config{}.Identify(r)
			time.Sleep(delay)
			reply, _ := script.Reply(request.Probe, request.Credential)
			reply.Write(w, request.Key)
		}))
		server.Config.ConnState = func(_ net.Conn, state http.ConnState) {
			if state == http.StateNew {
				connections.Add(1)
			}
		}
		return server
	}
	plain := func(delay time.Duration) string {
		server := newServer(delay)
		server.Start()
		return server.URL
	}
	g := greeting{Quick: plain(0)}
	for range large {
		g.Slow = append(g.Slow, plain(answerDelay))
	}
	for range small {
		server := newServer(answerDelay)
		server.EnableHTTP2 = true
		server.StartTLS()
		g.Secure = append(g.Secure, server.URL)
		g.Certificate = pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
	}
	output := json.NewEncoder(os.Stdout)
	check(output.Encode(g))
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		check(output.Encode(tally{int(requests.Load()), int(connections.Load())}))
	}
}
