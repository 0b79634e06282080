package main

import (
	"errors"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"probeaudit": main})
}

const (
	// wrongKey is a user's mistyped key.
	wrongKey  = "sk-Wr0ngKey3Mn8Bv1Cx6Za9Sd4Fg7Hj2Kl5Po0Iu3Yt8Re"
	masterKey = "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="
	patience  = time.Minute
)

var (
	completion = audittest.Reply{
		Status: http.StatusOK,
		Body:   `{"object":"chat.completion","choices":[{"message":{"content":"Hi"}}]}`,
	}
	echo = audittest.Reply{
		Status: http.StatusBadRequest,
		Body:   `{"error":{"message":"Bad body from {KEY}"}}`,
		Header: http.Header{"X-Echo": {"{KEY}"}},
	}

	noKey = audittest.Reply{Status: http.StatusUnauthorized, Body: "Missing API key"}

	// places are where the scripts that do not take a bearer token look for the key.
	places = map[string]providers.Auth{"own-header": {Header: "X-Acme", Prefix: "Token "}}

	// scripts are the ways in which a transcript's providers can behave.
	scripts = map[string]audittest.Script{
		"gated":      audittest.Gated(),
		"public":     audittest.PublicModels(),
		"open":       {"GET /models": {Any: audittest.Models}, "POST /chat/completions": {Any: audittest.BadRequest}},
		"walled":     {"*": {Any: audittest.Unauthorized}},
		"missing":    {},
		"own-header": {"GET /models": {Good: audittest.Models, None: noKey, Keys: audittest.Unauthorized}},
		"root-account": {
			"GET /models":            {Any: audittest.Models},
			"POST /chat/completions": {Any: audittest.BadRequest},
			"GET ~/user/balance":     {Good: audittest.Models, Bad: audittest.Unauthorized},
		},
		"quoting": {
			"GET /hushed-passphrase/models": {Good: audittest.Models, Bad: audittest.Unauthorized},
			"*": {
				Any: audittest.Reply{Status: http.StatusNotFound, Body: "No /hushed-passphrase/"},
			},
		},
		"down":    {"*": {Any: audittest.BadGateway}},
		"hanging": {"*": {Any: audittest.Reply{Fault: audittest.Hang}}},
		"echoing": {
			"GET /models": {
				Good: audittest.Reply{Status: http.StatusOK, Body: `{"data":[{"id":"for-{KEY}"}]}`},
				Bad:  audittest.Unauthorized,
			},
			"*": {Good: echo, Bad: audittest.Unauthorized},
		},
		"naming": {
			"GET /models": {Any: audittest.Models},
			"POST /chat/completions": {
				Good: audittest.Reply{
					Status: http.StatusBadRequest,
					Body:   `{"error":{"message":"messages is required (caller Initech)","code":"initech"}}`,
				},
				Bad: audittest.Reply{Status: http.StatusUnauthorized, Body: "Invalid API key for correct-horse"},
			},
		},
		// These check the body first, so only a real completion tells keys apart.
		"body-first": {
			"GET /models":                   {Any: audittest.Models},
			"POST /chat/completions":        {Any: audittest.BadRequest},
			"POST /chat/completions +model": {Good: completion, Bad: audittest.Unauthorized},
		},
		"anyone": {
			"GET /models":                   {Any: audittest.Models},
			"POST /chat/completions":        {Any: audittest.BadRequest},
			"POST /chat/completions +model": {Any: completion},
		},
	}
)

type serversKey struct{}

func serversOf(ts *testscript.TestScript) map[string]*audittest.Server {
	servers, _ := ts.Value(serversKey{}).(map[string]*audittest.Server)
	return servers
}

// TestScripts runs the transcripts in testdata. Besides testscript's own commands they have:
//
//	provider VAR SCRIPT  start a provider and put its base URL in $VAR, or change how it behaves
//	requests VAR N       that provider has had N requests since the last count
//	exits N COMMAND...   run a command and require its exit code
//	expand FILE          put the variables' values into a file
//	replace FILE RE NEW  edit a file
//	nokeys [FILE...]     no part of a key is in any output so far, or in any file but those named
//	address VAR FILE     wait for a server to write its address into a file, and put that in $VAR
//	host VAR             serve the transcript's files, with their URL in $VAR
//	http METHOD URL KEY [BODY]  send a request, and print its status, origin and body
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Values[serversKey{}] = map[string]*audittest.Server{}
			env.Setenv("GOOD_KEY", audittest.GoodKey)
			env.Setenv("WRONG_KEY", wrongKey)
			env.Setenv("PROBEAUDIT_HOME", filepath.Join(env.WorkDir, "home"))
			env.Setenv("PROBEAUDIT_MASTER_KEY", masterKey)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"provider": startProvider,
			"requests": countRequests,
			"exits":    requireExit,
			"expand":   expandFile,
			"replace":  replaceInFile,
			"nokeys":   requireNoKeys,
			"address":  awaitAddress,
			"host":     hostFiles,
			"http":     sendRequest,
		},
	})
}

func startProvider(ts *testscript.TestScript, _ bool, args []string) {
	script, known := scripts[args[1]]
	if !known {
		ts.Fatalf("no script %q", args[1])
	}
	if server := serversOf(ts)[args[0]]; server != nil {
		server.Rescript(script)
		return
	}
	server := audittest.Start(audittest.Config{Base: "/v1", Auth: places[args[1]], Script: script})
	ts.Defer(server.Close)
	serversOf(ts)[args[0]] = server
	ts.Setenv(args[0], server.URL)
	ts.Setenv(args[0]+"_ROOT", strings.TrimSuffix(server.URL, "/v1"))
}

func countRequests(ts *testscript.TestScript, _ bool, args []string) {
	before, _ := strconv.Atoi(ts.Getenv(args[0] + "_COUNTED"))
	total := len(serversOf(ts)[args[0]].Requests())
	ts.Setenv(args[0]+"_COUNTED", strconv.Itoa(total))
	if got := strconv.Itoa(total - before); got != args[1] && args[1] != "any" {
		ts.Fatalf("%s had %s requests, want %s", args[0], got, args[1])
	}
}

func requireExit(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	log, err := os.OpenFile(ts.MkAbs(filepath.Join(ts.Getenv("WORK"), "all-output")),
		os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	ts.Check(err)
	_, err = log.WriteString(ts.ReadFile("stdout") + ts.ReadFile("stderr"))
	ts.Check(errors.Join(err, log.Close()))
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func requireNoKeys(ts *testscript.TestScript, _ bool, planted []string) {
	ts.Check(filepath.WalkDir(ts.Getenv("WORK"), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.Contains(" "+strings.Join(planted, " ")+" ", " "+entry.Name()+" ") {
			return err
		}
		content := ts.ReadFile(path)
		for _, key := range []string{audittest.GoodKey, wrongKey} {
			for i := 0; i+6 <= len(key); i++ {
				if strings.Contains(content, key[i:i+6]) {
					ts.Fatalf("part of a key is in %s", path)
				}
			}
		}
		return nil
	}))
}

func expandFile(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(os.Expand(ts.ReadFile(args[0]), ts.Getenv)), 0o600))
}

func replaceInFile(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(
		os.WriteFile(ts.MkAbs(args[0]),
			[]byte(regexp.MustCompile(args[1]).ReplaceAllString(ts.ReadFile(args[0]), args[2])), 0o600),
	)
}
