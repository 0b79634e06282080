package released

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// Keys of the tour and its files. None is real.
const (
	WrongKey  = "sk-Wr0ngKey3Mn8Bv1Cx6Za9Sd4Fg7Hj2Kl5Po0Iu3Yt8Re"
	MasterKey = "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA="
)

// Scripts are the made-up providers of a pinned workspace, by id. Each one's address is the variable ID_URL.
func Scripts() map[string]audittest.Script {
	forbidden := audittest.Reply{Status: http.StatusForbidden, Body: "Forbidden"}
	noCredit := audittest.Reply{Status: http.StatusForbidden, Body: `{"error":"This team has no credits"}`}
	return map[string]audittest.Script{
		"gated":   audittest.Gated(),
		"public":  audittest.PublicModels(),
		"open":    {"GET /models": {Any: audittest.Models}, "POST /chat/completions": {Any: audittest.BadRequest}},
		"terse":   {"GET /models": {Good: audittest.Models, Bad: forbidden}},
		"unpaid":  {"*": {Good: noCredit, Bad: audittest.Unauthorized}},
		"offline": {"*": {Any: audittest.BadGateway}},
	}
}

// A Tour runs a binary in a folder, against the Scripts on loopback.
type Tour struct {
	binary, dir string
	servers     map[string]*audittest.Server
	env         []string
	fields      []string
	err         error
}

// StartTour starts the providers. The key store is the folder home, inside dir. The caller must Close the tour.
func StartTour(binary, dir string) *Tour {
	t := &Tour{binary: binary, dir: dir, servers: map[string]*audittest.Server{}, env: []string{
		"PATH=" + filepath.Dir(binary) + string(os.PathListSeparator) + os.Getenv("PATH"),
		"GOOD_KEY=" + audittest.GoodKey, "WRONG_KEY=" + WrongKey,
		"PROBEAUDIT_HOME=" + filepath.Join(dir, "home"), "PROBEAUDIT_MASTER_KEY=" + MasterKey,
	}}
	for id, script := range Scripts() {
		t.servers[id] = audittest.Start(audittest.Config{Script: script})
		t.env = append(t.env, strings.ToUpper(id)+"_URL="+t.servers[id].URL)
	}
	return t
}

// Close stops the providers.
func (t *Tour) Close() {
	for server := range maps.Values(t.servers) {
		server.Close()
	}
}

func (t *Tour) command(line string) *exec.Cmd {
	name, rest, _ := strings.Cut(line, " ")
	cmd := exec.Command(t.binary, append([]string{name, "--format", "json"}, strings.Fields(rest)...)...)
	cmd.Dir, cmd.Env = t.dir, t.env
	return cmd
}

// Run runs one command line with --format json, and returns what it prints and its exit code.
func (t *Tour) Run(line string) (output []byte, exit int) {
	cmd := t.command(line)
	output, err := cmd.Output()
	if err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.err = errors.Join(t.err, err)
	}
	return output, cmd.ProcessState.ExitCode()
}

// visit runs a command line, and notes its exit code and its JSON's fields under a label.
func (t *Tour) visit(label, line string) {
	output, exit := t.Run(line)
	t.fields = append(t.fields, fmt.Sprintf("exit %d of: probeaudit %s", exit, line))
	t.noteFields("json "+label+" ", bytes.TrimSpace(output))
}

func (t *Tour) noteFields(path string, value json.RawMessage) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case len(value) == 0 || string(value) == "null":
	case strings.HasSuffix(path, ".rules.words"): // The names of word lists are data, and change with the rules.
		t.fields = append(t.fields, path+" object")
	case json.Unmarshal(value, &object) == nil:
		for name, field := range object {
			t.noteFields(path+"."+name, field)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			t.noteFields(path+"[]", item)
		}
	case value[0] == '"':
		t.fields = append(t.fields, path+" string")
	case value[0] == 't' || value[0] == 'f':
		t.fields = append(t.fields, path+" boolean")
	default:
		t.fields = append(t.fields, path+" number")
	}
}

// WriteFiles makes a workspace and a key store, as a user would.
func (t *Tour) WriteFiles() error {
	t.visit("init", "init anthropic gemini vercel zai")
	for id := range Scripts() {
		t.visit("onboard", fmt.Sprintf("onboard %s --base-url ${%s_URL} --key-env GOOD_KEY", id, strings.ToUpper(id)))
	}
	t.visit("keys add", "keys add gated --key-env GOOD_KEY")
	t.visit("keys add", "keys add public --key-env WRONG_KEY")
	t.visit("keys revoke", "keys revoke public")
	return t.err
}

// WriteRarerFiles adds what only some workspaces have: settings, the list that sync keeps, known failures,
// approvals, and a cassette that remembers what a good key has shown.
func (t *Tour) WriteRarerFiles() error {
	t.write(".probeaudit.yaml", "document: VALIDATION.md\n")
	t.write("list.json", `[{"id":"listed","type":"openai","api_endpoint":"https://listed.example/v1"}]`)
	t.visit("sync", "sync list.json")
	t.visit("trust", "trust")
	t.write("harsh.sh", `probeaudit models gated --base-url "$BASE_URL" --key-env API_KEY; exit 1`)
	t.visit("grade", "grade gated --known known-failures.txt --update-known -- sh harsh.sh")

	server := t.servers["public"]
	server.Rescript(audittest.Gated().With("GET /models", audittest.Route{Any: audittest.Unauthorized}))
	t.visit("record", "record public --with-keys --accept")
	server.Rescript(Scripts()["public"])
	t.visit("record", "record public --with-keys --accept")
	return errors.Join(t.err, os.Remove(filepath.Join(t.dir, "list.json")))
}

// Fields runs every command after WriteFiles, and returns a line for each exit code and each JSON field.
// It names the scripted providers each time, so that nothing is sent to a hosted one.
func (t *Tour) Fields() ([]string, error) {
	t.visit("upgrade", "upgrade")
	t.callSimulated("cassettes/recordings/zai.yaml")
	t.visit("init", "init zai")
	t.write("answer.txt", "HTTP/1.1 401 Unauthorized\n\nInvalid API key")
	t.write("list.json", `[{"id":"new","type":"openai","api_endpoint":"https://new.example/v1"},
		{"id":"zai","type":"openai","api_endpoint":"https://moved.example"}, {"id":"nowhere","type":"openai"}]`)
	t.write("profiles.json", `{"profiles":{"open:old":{"type":"token","provider":"open","token":"abc","expires":1}}}`)
	t.write("providers/catalog/wary.yaml",
		"id: wary\ntype: bedrock\npolicy: {verdict: unsupported, pinned: On purpose}\n")
	t.write("providers/catalog/query.yaml", "id: query\ntype: google\nbase_url: https://query.example\n")
	t.write("known.txt", "gated outage\n")
	t.write("astray.sh",
		fmt.Sprintf(`exec %q check --base-url "$BASE_URL/astray" --key-env API_KEY --timeout 1s`, t.binary))
	for _, step := range [][2]string{
		{"audit", "audit --check --require-live"},
		{"explain", "explain gated"},
		{"export", "export"},
		{"vectors", "export --format vectors"},
		{"check", "check gated --key-env GOOD_KEY"},
		{"check", "check public --key-env WRONG_KEY"},
		{"check", "check offline"},
		{"check", "check --base-url ${GATED_URL}/models --key-env GOOD_KEY"},
		{"check --all", "check --all"},
		{"models", "models gated"},
		{"models", "models gated --key-env WRONG_KEY"},
		{"keys list", "keys list"},
		{"keys test", "keys test"},
		{"keys status", "keys status --probe --profiles profiles.json"},
		{"keys rotate", "keys rotate"},
		{"grade", "grade gated -- true"},
		{"grade", "grade gated -- sh astray.sh"},
		{"grade", "grade gated --hard --known known.txt -- true"},
		{"sync", "sync list.json --dry-run"},
		{"error", "explain nobody"},
	} {
		t.visit(step[0], step[1])
	}
	t.visitServe()
	curt := audittest.Reply{Status: http.StatusUnauthorized, Body: "Unauthorized"}
	reworded := audittest.Route{Good: audittest.BadRequest, Bad: curt}
	t.servers["gated"].Rescript(audittest.PublicModels().With("POST /chat/completions", reworded))
	t.visit("drift", "drift gated --with-keys")
	t.visit("record", "record gated --with-keys --accept")
	t.visit("audit", "audit")
	t.servers["terse"].Rescript(audittest.PublicModels())
	t.write(".probeaudit.yaml", "exports: {python: keycheck.py}\n")
	t.visit("refresh", "refresh terse offline --with-keys")
	t.servers["unpaid"].Rescript(audittest.Script{})
	t.visit("refresh", "refresh unpaid") // Only a finding that the job cannot settle has a fix.
	t.visitImport("zai")
	t.write("providers/catalog/fresh.yaml", "id: fresh\ntype: openai\nbase_url: https://fresh.example\n"+
		"policy: {verdict: probe, probe: GET /models, classifier: classifyAuthGated}\n")
	t.visitImport("fresh") // It has a probe, which zai may lose in a live recording.
	t.visit("sync", "sync list.json")
	t.write("list.json", `[{"id":"new","type":"openai","api_endpoint":"https://new.example/v1"}]`)
	t.visit("sync", "sync list.json --dry-run")
	for _, line := range []string{"trust", "trust --list", "trust --withdraw new"} {
		t.visit("trust", line)
	}
	return t.fields, t.err
}

func (t *Tour) write(name, content string) {
	t.err = errors.Join(t.err, os.WriteFile(filepath.Join(t.dir, name), []byte(content), 0o600))
}

// callSimulated relabels a shipped cassette, since some fields show only for simulated evidence with a source.
func (t *Tour) callSimulated(name string) {
	cassette, err := os.ReadFile(filepath.Join(t.dir, name))
	t.err = errors.Join(t.err, err)
	const live, simulated = "\n    origin: live", "\n    source: a made-up report\n    origin: simulated"
	t.write(name, strings.ReplaceAll(string(cassette), live, simulated))
}

func (t *Tour) visitImport(id string) {
	cmd := t.command("import " + id + " answer.txt --credential junk --probe")
	cmd.Args = append(cmd.Args, "GET /models")
	output, err := cmd.Output()
	t.err = errors.Join(t.err, err)
	t.noteFields("json import ", output)
}

// visitServe reads what serve prints at its start, and then stops it.
func (t *Tour) visitServe() {
	cmd := t.command("serve gated --addr 127.0.0.1:0")
	output, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.err = errors.Join(t.err, err)
		return
	}
	var greeting json.RawMessage
	t.err = errors.Join(t.err, json.NewDecoder(output).Decode(&greeting), cmd.Process.Kill())
	_ = cmd.Wait() // It was killed.
	t.noteFields("json serve ", greeting)
}
