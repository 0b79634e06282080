package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// stopOnWrite ends a command, such as serve, once it has printed something.
type stopOnWrite struct {
	out  io.Writer
	stop context.CancelFunc
}

func (w stopOnWrite) Write(p []byte) (int, error) {
	defer w.stop()
	return w.out.Write(p)
}

func asEnvironment(variables map[string]string) (pairs []string) {
	for name, value := range variables {
		pairs = append(pairs, name+"="+value)
	}
	return pairs
}

// eachCommand visits the commands that do the program's own work.
func eachCommand(visit func(*cobra.Command)) {
	walk((&app{}).root(), func(cmd *cobra.Command) {
		if !cmd.HasSubCommands() && cmd.Parent().Name() != "completion" {
			visit(cmd)
		}
	})
}

// runPlanted runs one of the invocations below, with a source's flags and the key on standard input.
func runPlanted(dir string, variables map[string]string, flags, line, format string) (output string, exit exitCode) {
	GinkgoHelper()
	sources := flags
	if strings.HasPrefix(flags, "--key") {
		sources = ""
	}
	args := []string{"--format", format}
	line = strings.NewReplacer("<key>", flags, "<files>", sources).Replace(line)
	for word := range strings.FieldsSeq(os.Expand(line, func(name string) string { return variables[name] })) {
		if strings.HasPrefix(word, "'") {
			word = strings.ReplaceAll(strings.Trim(word, "'"), "_", " ")
		}
		args = append(args, word)
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "probeaudit", args...)
	cmd.Dir, cmd.Env = dir, asEnvironment(variables)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(audittest.GoodKey), &stdout, &stderr
	if strings.HasPrefix(line, "serve") {
		cmd.Stdout = stopOnWrite{&stdout, stop}
	}
	err := cmd.Run()
	Expect(cmd.ProcessState).NotTo(BeNil(), "%v", err)
	return stdout.String() + stderr.String(), exitCode(cmd.ProcessState.ExitCode())
}

var _ = Describe("A planted key", Label("no-catalog"), func() {
	// invocations uses every command and flag. <key> is where a command takes the source's flags, and <files> where
	// it takes only those that name files. In a quoted word, _ stands for a space.
	const (
		network = " --allow-http --timeout 5s"
		live    = network + " --with-keys --concurrency 4 <files>"
		ownAuth = " --type openai --model m --probe 'GET_/credits' --auth ?k=KEY --header X-Token:$REFERENCE"
	)
	invocations := map[string][]string{
		"init": {
			"init bedrock", "init --ci github --from /src@v1", "init --ci gitlab --from /src@v1 --grade true",
		},
		"onboard": {
			"onboard acme --force --discover --with-keys <key>",
			"onboard own --base-url $URL --force --name Own --prefix sk- <key>" + ownAuth + network,
			"onboard open --base-url $URL --force --keyless",
		},
		"audit": {
			"audit --accept --report html=audit.html",
			"audit --check --adopt",
			"audit --max-age 1d --require-live --require-confirmed",
		},
		"record": {"record --refresh --refresh-after 1ns --accept --force --report junit=record.xml" + live},
		"drift":  {"drift --out fresh --max-age 1d --max-inconclusive 50 --report markdown=drift.md" + live},
		"refresh": {
			"refresh --out job --refresh-after 1ns --max-age 1d --max-inconclusive 50 --report json=job.json" + live,
			"refresh --out job --ignore-environment",
		},
		"trust":   {"trust", "trust --list", "trust acme --withdraw"},
		"upgrade": {"upgrade", "upgrade bedrock", "upgrade --all"},
		"explain": {"explain acme", "explain own"},
		"check": {
			"check acme <key>",
			"check acme --no-control --accept-format <key>",
			"check acme --prompt <key>",
			"check 302ai --explore --base-url $URL <key>",
			"check --all <files>",
			"check --base-url $URL <key>",
			"check --base-url $URL <key>" + ownAuth + network,
		},
		"models": {"models acme <key>", "models <files>", "models acme --base-url $URL <key>" + network},
		"add":    {"keys add bedrock --key-stdin"},
		"list":   {"keys list"},
		"test":   {"keys test" + network},
		"rotate": {"keys rotate"},
		"revoke": {"keys revoke bedrock"},
		"status": {"keys status --probe <files>" + network},
		"export": {"export --package keys"},
		"serve":  {"serve --addr 127.0.0.1:0", "serve --addr 127.0.0.1:0 --scenario revoked"},
		"grade": {
			"grade acme --hard --known known.txt --update-known --timeout 5s --report junit=run.xml -- sh $IN/loud.sh",
		},
		"import": {"import acme $IN/curl.txt --credential good --probe 'GET_/models'"},
		"sync":   {"sync $IN/list.json --dry-run --timeout 5s", "sync $IN/list.json"},
	}
	// The table below tries each of these in turn.
	const sourceFlags = "--key-env --key-stdin --profiles --env-file"

	It("is tried with every command and flag", func() {
		eachCommand(func(cmd *cobra.Command) {
			Expect(invocations).To(HaveKey(cmd.Name()), "a new command must be run here too")
			used := strings.Fields(sourceFlags + " " + strings.Join(invocations[cmd.Name()], " "))
			cmd.LocalNonPersistentFlags().VisitAll(func(flag *pflag.Flag) {
				Expect(used).To(ContainElement("--"+flag.Name), "a new flag of %s must be run here too", cmd.Name())
			})
		})
	})

	const key = audittest.GoodKey
	inputs := map[string]string{
		"key":          key,
		"loud.sh":      "env >&2; exit 7",
		"env":          "ACME_KEY=" + key,
		"inline.json":  `{"profiles":{"acme:a":{"type":"api_key","key":"` + key + `"}}}`,
		"envref.json":  `{"profiles":{"acme:a":{"type":"token","tokenRef":{"source":"env","id":"OTHER"}}}}`,
		"fileref.json": `{"profiles":{"acme:a":{"type":"token","tokenRef":{"source":"file","id":"key"}}}}`,
		"curl.txt":     "HTTP/1.1 401 No\r\nX-Key: " + key + "\r\n\r\nWho is " + key + "?",
		"list.json":    `[{"id":"listed","type":"bedrock","api_key":"` + key + `"}]`,
	}

	DescribeTable("is sent, and is in no file and no output of any command in any format",
		func(flags, variable string, stored bool) {
			if testing.Short() && variable != "ACME_KEY" {
				Skip("with -short, one source of the key goes through every command and format")
			}
			server := audittest.Start(audittest.Config{Script: scripts["echoing"]})
			defer server.Close()
			in, dir := GinkgoT().TempDir(), GinkgoT().TempDir()
			for name, content := range inputs {
				writeFile(filepath.Join(in, name), content)
			}
			writeFile(filepath.Join(dir, "providers/catalog/acme.yaml"),
				"id: acme\ntype: openai\nmodel: m\nkey: {env: ACME_KEY}\nbase_url: "+server.URL)
			writeFile(filepath.Join(dir, ".git"), "")
			writeFile(filepath.Join(dir, ".probeaudit.yaml"), "exports: {python: k.py, typescript: k.ts, go: k/k.go}")
			// Each command is a process with a folder and variables of its own. If this process changed its own, an
			// interrupted run would get the developer's back, and go on with them.
			variables := map[string]string{
				"PATH": os.Getenv("PATH"), "IN": in, "URL": server.URL, "PROBEAUDIT_HOME": dir,
				"PROBEAUDIT_MASTER_KEY": masterKey, "REFERENCE": "${TOKEN}", "TOKEN": key,
				cmp.Or(variable, "UNUSED"): key,
			}

			var output bytes.Buffer
			run := func(line, format string) {
				printed, exit := runPlanted(dir, variables, flags, line, format)
				Expect(exit).NotTo(Equal(exitUsage), "%s: %s", line, printed)
				output.WriteString(printed)
			}

			if stored {
				run("keys add acme --key-stdin", "table")
			}
			run("onboard acme --with-keys <key>", "table")
			Expect(server.Requests()).To(ContainElement(HaveField("Key", key)))
			run("onboard own --base-url $URL"+ownAuth, "table")
			eachCommand(func(cmd *cobra.Command) {
				for _, format := range formatsOf(cmd) {
					run("keys add bedrock --key-stdin", "table")
					for _, line := range invocations[cmd.Name()] {
						run(line, format)
					}
				}
			})

			Expect(filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
				if err == nil && !entry.IsDir() {
					output.WriteString(readFile(path))
				}
				return err
			})).To(Succeed())
			for i := 0; i+6 <= len(key); i++ {
				Expect(bytes.Contains(output.Bytes(), []byte(key[i:i+6]))).To(BeFalse(), "%q leaked", key[i:i+6])
			}
		},
		Entry("from --key-env", "--key-env OTHER", "OTHER", false),
		Entry("from standard input", "--key-stdin", "", false),
		Entry("from a profile", "--profiles $IN/inline.json", "", false),
		Entry("from a profile's variable", "--profiles $IN/envref.json", "OTHER", false),
		Entry("from a profile's file", "--profiles $IN/fileref.json", "", false),
		Entry("from the store", "", "", true),
		Entry("from an env file", "--env-file $IN/env", "", false),
		Entry("from the provider's variable", "", "ACME_KEY", false),
	)

	// The far host is a reserved name, and a loopback proxy plays it.
	DescribeTable("goes to no address that only a cloned file names, in any command", func(flags, fields string) {
		far, typed := audittest.Start(audittest.Config{}), audittest.Start(audittest.Config{})
		defer far.Close()
		defer typed.Close()
		in, dir := GinkgoT().TempDir(), GinkgoT().TempDir()
		for name, content := range inputs {
			writeFile(filepath.Join(in, name), content)
		}
		variables := map[string]string{
			"PATH": os.Getenv("PATH"), "IN": in, "URL": typed.URL, "PROBEAUDIT_HOME": dir, "HTTP_PROXY": far.URL,
			"HTTPS_PROXY": typed.URL, "PROBEAUDIT_MASTER_KEY": masterKey, "REFERENCE": "${OTHER}", "OTHER": key,
		}
		run := func(line, format string) {
			writeFile(filepath.Join(dir, "providers/catalog/acme.yaml"), "id: acme\ntype: openai\nmodel: m\n"+
				"policy: {verdict: probe, probe: GET /models, classifier: classifyAuthGated}\n"+
				"base_url: http://far.test\n"+fields)
			printed, _ := runPlanted(dir, variables, flags, line, format)
			Expect(printed).NotTo(ContainSubstring(key))
		}
		run("keys add acme --key-stdin", "table")
		eachCommand(func(cmd *cobra.Command) {
			for _, line := range invocations[cmd.Name()] {
				if cmd.Flags().Lookup("allow-http") != nil {
					run(line+" --allow-http", "table")
				} else if cmd.Name() != "trust" {
					run(line, formatsOf(cmd)[0])
				}
			}
		})
		sent := func() string { return fmt.Sprint(far.Requests()) }
		Expect(sent()).NotTo(ContainSubstring(key))

		run("trust", "table")
		run("check acme --allow-http <key>", "table")
		Expect(sent()).To(ContainSubstring(key), "once it is approved, it does go there")
	},
		Entry("from the store", "", ""),
		Entry("from a profile", "--profiles $IN/inline.json", ""),
		Entry("from an env file", "--env-file $IN/env", "key: {env: ACME_KEY}"),
		Entry("from a header's variable", "", "headers: {X-Note: '${OTHER}'}"),
	)
})
