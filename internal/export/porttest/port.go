package porttest

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

//go:embed drivers
var drivers embed.FS

// A Call is one check, as a driver reads it.
type Call struct {
	Provider string `json:"provider"`
	Key      string `json:"key"`
	// BaseURL is the address that a user gave, and Home the provider's own.
	BaseURL string `json:"baseUrl"`
	Home    string `json:"-"`
	// Homes are the own addresses of any providers, by id. A provider that gets none has none.
	Homes map[string]string `json:"-"`
	// Env holds the variables that are set for this call alone. Start fills it in.
	Env       map[string]string `json:"env"`
	TimeoutMs int               `json:"timeoutMs"`
	// OwnClient asks for a client of the driver's, which dials nothing. It answers 402, or fails below /fails.
	OwnClient bool `json:"ownClient"`
	// IsEndpoint asks for the check at BaseURL, with no provider.
	IsEndpoint bool              `json:"isEndpoint"`
	Type       providers.Type    `json:"type,omitempty"`
	Explore    bool              `json:"explore"`
	Headers    map[string]string `json:"headers,omitempty"`
	AllowHTTP  bool              `json:"allowHttp"`
}

// homeVariable is the whole base URL of a subject, so that each call can put that at its own server.
func homeVariable(id string) string {
	return "HOME_OF_" + strings.ToUpper(strings.NewReplacer("-", "_", ".", "_").Replace(id))
}

// nowhere is the address of a provider that a call names, and gives no home.
const nowhere = "https://127.0.0.1:1"

// Variables returns the environment that the call needs.
func (c Call) Variables() map[string]string {
	env := map[string]string{"GATE_SECRET": GateSecret, homeVariable(c.Provider): cmp.Or(c.Home, nowhere+"/v1")}
	for id, home := range c.Homes {
		env[homeVariable(id)] = home
	}
	return env
}

// A Result is what a check found.
type Result struct {
	Outcome    providers.Outcome
	Reason     core.Reason
	Message    string
	Advice     string
	Failure    core.Failure
	BaseURL    string
	AuthHeader string
}

func (r Result) summary() string { return fmt.Sprint(r.Outcome, " ", r.Reason) }

// isFitToShow reports whether an app can put the result before its user: it hides the key, and says what to do.
func (r Result) isFitToShow() bool {
	return !showsKey(r.Message) && (r.Advice != "" || r.Outcome == providers.Valid)
}

// A Port checks keys. It is safe for concurrent use.
type Port func(Call) Result

// GateSecret is the value of the variable GATE_SECRET, which a provider's header names.
const GateSecret = "hushed-passphrase"

// Subjects returns the shipped providers, the vectors' and a few more. A call says where each is.
var Subjects = sync.OnceValue(func() []report.Provider {
	results, err := audit.Results(audit.Workspace{Dir: root()})
	Expect(err).NotTo(HaveOccurred())
	probing := func(id string, kind providers.Type, probe providers.Probe) providers.Provider {
		return providers.Provider{ID: id, Type: kind, Policy: providers.Policy{
			Verdict: providers.VerdictProbe, Probe: probe, Classifier: providers.ClassifyAuthGated,
		}}
	}
	gateway := probing("with-header", providers.TypeOpenAICompat, "GET /models")
	gateway.Headers = map[string]string{"X-Gate": "Pass ${GATE_SECRET}", "X-Route": "blue"}
	gateway.Aliases = []string{"gateway"}
	for _, p := range append(vectors.Providers(), gateway,
		providers.Provider{ID: "no-policy", Type: providers.TypeOpenAICompat},
		probing("with-address", providers.TypeOpenAICompat, "GET /models"),
		probing("hosted", providers.TypeOpenAICompat, "GET /me"),
		probing("at-root", providers.TypeOpenAICompat, "GET ~/user/balance"),
		probing("with-root", providers.TypeAzure, "GET /openai/v1/models"),
	) {
		results = append(results,
			report.Provider{ID: p.ID, Facts: p, Policy: p.Policy.Effective(), MatchesPolicy: true})
	}
	for i, result := range results {
		result.Facts.BaseURL = "${" + homeVariable(result.ID) + "}"
		switch result.ID {
		case "with-address":
			result.Facts.BaseURL = nowhere + "/${GATE_SECRET}"
		case "messages":
			result.Facts.BaseURL += "/v1" // Its probe starts after the root.
		case "hosted":
			result.Facts.BaseURL = "https://hosted.example/api/v2"
		}
		results[i].Facts = result.Facts.AsWritten()
	}
	return results
})

func root() string {
	module, err := exec.Command("go", "env", "GOMOD").Output()
	Expect(err).NotTo(HaveOccurred())
	return filepath.Dir(strings.TrimSpace(string(module)))
}

// Folder returns a new folder that holds an export and its driver, under the given names.
func Folder(format, exportName, driverName string) string {
	GinkgoHelper()
	dir := GinkgoT().TempDir()
	var source bytes.Buffer
	Expect(export.Write(&source, report.Assessments(Subjects()), format, "main")).To(Succeed())
	Expect(os.WriteFile(filepath.Join(dir, exportName), source.Bytes(), 0o600)).To(Succeed())
	driver, err := drivers.ReadFile("drivers/" + driverName)
	Expect(err).NotTo(HaveOccurred())
	Expect(os.WriteFile(filepath.Join(dir, strings.TrimSuffix(driverName, ".txt")), driver, 0o600)).To(Succeed())
	return dir
}

// atOnce is how many checks run at a time, since some of them wait before a retry.
const atOnce = 8

// Start runs several copies of a driver until the enclosing container ends.
func Start(dir string, command ...string) Port {
	GinkgoHelper()
	return StartCopies(atOnce, dir, command...)
}

// StartCopies is Start with a given number of copies.
func StartCopies(copies int, dir string, command ...string) Port {
	GinkgoHelper()
	type process struct {
		calls   io.Writer
		results *json.Decoder
	}
	idle := make(chan process, copies)
	for range copies {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Dir, cmd.Stderr, cmd.Env = dir, GinkgoWriter, os.Environ()
		// A check must not send a key for loopback through a proxy. Nothing listens at this one.
		cmd.Env = append(cmd.Env, "http_proxy=http://127.0.0.1:1", "no_proxy=", "NO_PROXY=")
		stdin, err := cmd.StdinPipe()
		Expect(err).NotTo(HaveOccurred())
		stdout, err := cmd.StdoutPipe()
		Expect(err).NotTo(HaveOccurred())
		Expect(cmd.Start()).To(Succeed())
		DeferCleanup(func() {
			Expect(stdin.Close()).To(Succeed())
			Expect(cmd.Wait()).To(Succeed())
		})
		idle <- process{stdin, json.NewDecoder(stdout)}
	}
	return func(call Call) (result Result) {
		p := <-idle
		defer func() { idle <- p }()
		call.TimeoutMs, call.Env = cmp.Or(call.TimeoutMs, 60_000), call.Variables()
		Expect(json.NewEncoder(p.calls).Encode(call)).To(Succeed())
		Expect(p.results.Decode(&result)).To(Succeed())
		return result
	}
}
