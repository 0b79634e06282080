package main

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// awaitAddress lets the server choose its port. If a test chose one for it, another test could take that first.
func awaitAddress(ts *testscript.TestScript, _ bool, args []string) {
	address := regexp.MustCompile(`http://(127\.0\.0\.1:\d+)/`)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		written, _ := os.ReadFile(ts.MkAbs(args[1])) // It may not be there yet.
		if found := address.FindSubmatch(written); found != nil {
			ts.Setenv(args[0], string(found[1]))
			return
		}
	}
	ts.Fatalf("no address came into %s", args[1])
}

func hostFiles(ts *testscript.TestScript, _ bool, args []string) {
	server := httptest.NewServer(http.FileServer(http.Dir(ts.MkAbs("."))))
	ts.Defer(server.Close)
	ts.Setenv(args[0], server.URL)
}

func sendRequest(ts *testscript.TestScript, _ bool, args []string) {
	request, err := http.NewRequest(args[0], "http://"+args[1], strings.NewReader(strings.Join(args[3:], "")))
	ts.Check(err)
	if args[2] != "" {
		request.Header.Set("Authorization", "Bearer "+args[2])
	}
	// Whenever a test's server closes, it closes the default client's connections too.
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	response, err := client.Do(request)
	ts.Check(err)
	body, err := io.ReadAll(response.Body)
	ts.Check(err)
	ts.Check(response.Body.Close())
	fmt.Fprintln(ts.Stdout(), response.StatusCode, response.Header.Get("X-Probeaudit-Origin"), string(body))
}
