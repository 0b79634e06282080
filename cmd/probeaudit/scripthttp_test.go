package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func pickAddress(ts *testscript.TestScript, _ bool, args []string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ts.Check(err)
	ts.Setenv(args[0], listener.Addr().String())
	ts.Check(listener.Close())
}

func hostFiles(ts *testscript.TestScript, _ bool, args []string) {
	server := httptest.NewServer(http.FileServer(http.Dir(ts.MkAbs("."))))
	ts.Defer(server.Close)
	ts.Setenv(args[0], server.URL)
}

// sendRequest waits for the server to come up.
func sendRequest(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		request, err := http.NewRequest(args[0], "http://"+args[1], strings.NewReader(strings.Join(args[3:], "")))
		ts.Check(err)
		if args[2] != "" {
			request.Header.Set("Authorization", "Bearer "+args[2])
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil && time.Now().Before(deadline) {
			continue
		}
		ts.Check(err)
		body, err := io.ReadAll(response.Body)
		ts.Check(err)
		ts.Check(response.Body.Close())
		fmt.Fprintln(ts.Stdout(), response.StatusCode, response.Header.Get("X-Probeaudit-Origin"), string(body))
		return
	}
}
