//go:build e2e

package e2e

import (
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// startAwkward starts a gated API whose address ends in the way that it is awkward, such as /endless/v1.
func startAwkward() (address string) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		way, route, _ := strings.Cut(r.URL.Path[1:], "/")
		isGood := r.Header.Get("Authorization") == "Bearer "+audittest.GoodKey
		status, body := http.StatusUnauthorized, `{"error":{"message":"Invalid API key – clé"}}`
		switch {
		case way == "moved":
			http.Redirect(w, r, "/plain/"+route, http.StatusTemporaryRedirect)
			return
		case isGood && strings.HasPrefix(way, "scoped"):
			body = `{"error":{"message":"You have insufficient permissions. Missing scopes: api.model.read"}}`
		case isGood:
			status, body = http.StatusOK, `{"object":"list","data":[{"id":"a"}]}`
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		switch {
		case way == "scoped-gzip":
			packed := gzip.NewWriter(w)
			_, _ = io.WriteString(packed, body)
			_ = packed.Close()
		case way == "endless" && isGood:
			_, err := io.WriteString(w, `{"object":"list","data":[`)
			for err == nil {
				_, err = io.WriteString(w, strings.Repeat(`{"id":"a"},`, 1000))
			}
		default:
			_, _ = io.WriteString(w, body)
		}
	}))
	DeferCleanup(server.Close)
	return server.URL
}

var _ = Describe("The packages", Ordered, ContinueOnFailure, Label("install"), func() {
	var dist, modules, tarball, app string
	tool := func(name string) string { return filepath.Join(modules, ".bin", name) }
	write := func(name, text string) {
		GinkgoHelper()
		Expect(os.WriteFile(filepath.Join(app, name), []byte(text), 0o600)).To(Succeed())
	}
	var llama string
	BeforeAll(func() {
		dist, modules = GinkgoT().TempDir(), installNode()
		execute("", "go", "run", "../dist", "--packages", dist, "v9.9.9")
		tarball = filepath.Join(dist, "probeaudit-keycheck-9.9.9.tgz")
		// The app is one folder below the specs' own packages, so that it finds them too.
		above := folderWith(map[string]string{"app/package.json": "{}"})
		Expect(os.Symlink(modules, filepath.Join(above, "node_modules"))).To(Succeed())
		app = filepath.Join(above, "app")
		Expect(os.CopyFS(app, os.DirFS("testdata/npm"))).To(Succeed())
		execute(app, "npm", "install", "--offline", "--no-audit", tarball)
		llama = startLlama(freePort(), GinkgoT().TempDir(), "--api-key", rightKey).base()
	})

	It("let the npm README's example check keys at llama.cpp, with import and with require, and pass tsc", func() {
		source := codeIn(textOf(filepath.Join(app, "node_modules/@probeaudit/keycheck/README.md")), "ts") +
			fmt.Sprintf(`import type { Options, ProviderId } from "@probeaudit/keycheck";
			// @ts-expect-error The ids are typed.
			const unknown: ProviderId = "nobody";
			const webFetches: Options[] = [{ fetch }, { fetch: (url: string, init: RequestInit) => fetch(url, init) }];
			(async () => {
				for (const key of [%q, "sk-typo"]) console.log(await describeKey("llamacpp", key, %q));
				console.log((await check(String(unknown), "key")).reason);
			})();`, rightKey, llama)
		write("app.mts", source)
		write("app.cts", source)
		// With node16, CommonJS may not take the declarations of an ES module.
		execute(app, tool("tsc"), "--strict", "--module", "node16", "--target", "es2022", "app.mts", "app.cts")
		for _, file := range []string{"app.mjs", "app.cjs"} {
			Expect(execute(app, "node", "--no-experimental-require-module", file)).
				To(MatchRegexp(`^Validated\.\nThis key is invalid\. .+\nunknown_provider\n$`))
		}
	})

	It("let the wheel's README check keys at llama.cpp on Python 3.9, and pass mypy", func() {
		execute(app, installPython(), "-m", "venv", "--without-pip", "venv")
		python := filepath.Join(app, "venv", "bin", "python")
		execute(app, installPython(), "-m", "pip", "--python", python, "install", "--no-index",
			"--find-links", dist, "probeaudit-keycheck==9.9.9")
		metadata := execute(app, python, "-c", "from importlib.metadata import metadata\n"+
			"m = metadata('probeaudit-keycheck')\nprint(m['Description-Content-Type'], m.get_payload())")
		Expect(metadata).To(HavePrefix("text/markdown # probeaudit-keycheck\n"))
		write("app.py", codeIn(metadata, "python")+fmt.Sprintf("import keycheck\n"+
			"for key in (%q, 'sk-typo'):\n    print(describe_key('llamacpp', key, %q))\n"+
			"unknown: keycheck.ProviderId = 'nobody'  # type: ignore[assignment]\n", rightKey, llama))
		execute(app, installPython(), "-m", "mypy", "--strict", "--python-executable", python, "app.py")
		Expect(execute(app, python, "app.py")).To(MatchRegexp(`^Validated\.\nThis key is invalid\. .+\n$`))
	})

	It("give publint and attw nothing to find", func() {
		Expect(execute(app, tool("publint"), "--strict", tarball)).To(ContainSubstring("All good!"))
		Expect(execute(app, tool("attw"), "--no-definitely-typed", tarball)).To(ContainSubstring("No problems found"))
	})

	const typo = ` / invalid "Invalid API key – clé"`
	DescribeTable("get the right outcomes", func(client string, hasStream bool) {
		base := startAwkward()
		wanted := map[string]string{
			"/plain/v1":         "^valid ok" + typo,
			"/plain/../é%7e/v1": "^valid ok" + typo, // A client spells it otherwise, which is no redirect.
			"/scoped/v1":        "^unverified out_of_scope" + typo,
			"/scoped-gzip/v1":   "^unverified ",
			"/moved/v1":         "^unverified redirected / unverified",
		}
		if hasStream {
			wanted["/endless/v1"] = "^valid ok" + typo
		}
		args, lines := []string{"fetches.mjs", client, audittest.GoodKey}, []OmegaMatcher{}
		for path, pattern := range wanted {
			args, lines = append(args, base+path), append(lines, MatchRegexp(pattern))
		}
		Expect(strings.Split(strings.TrimSpace(execute(app, "node", args...)), "\n")).To(HaveExactElements(lines))
	},
		Entry("with node-fetch 2", "node-fetch 2", true),
		Entry("with node-fetch 3", "node-fetch 3", true),
		Entry("with an app's fetch that picks another address", "another address", true),
		Entry("with an app's fetch that gives only bytes", "only arrayBuffer", false),
		Entry("with a simulated React Native", "React Native", false),
	)

	It("end a check at whichever moment its signal aborts", func() {
		Expect(execute(app, "node", "cancel.mjs", audittest.GoodKey, startGated().URL)).To(Equal("done\n"))
	})

	It("need only --allow-net in Deno, and heed its HTTP_PROXY if they may read it", func() {
		write("deno.mjs", fmt.Sprintf(`import { checkEndpoint } from "@probeaudit/keycheck";
			// Deno prompts at a read that is not allowed, even if the error is then caught.
			const env = process.env;
			process.env = new Proxy({}, { get(_, name) { try { return env[name]; } catch { Deno.exit(9); } } });
			for (const key of [%q, "typo"]) console.log((await checkEndpoint(%q, key)).reason);`,
			audittest.GoodKey, startGated().URL))
		deno := install("deno-2.8.0", "deno", "deno=2.8.0")
		reasonsWith := func(proxy string, flags ...string) string {
			args := []string{"-i", "DENO_NO_UPDATE_CHECK=1", "HOME=" + app, "HTTP_PROXY=" + proxy, deno, "run"}
			return execute(app, "env", append(append(args, flags...), "deno.mjs")...)
		}
		Expect(reasonsWith("", "--allow-net")).To(Equal("ok\nkey_rejected\n"))
		Expect(reasonsWith(deadEnd.URL, "--allow-net", "--allow-env")).To(Equal("plain_http\nplain_http\n"))
	})

	DescribeTable("check keys in Cloudflare's workerd with the compatibility date", func(date string) {
		write("worker.mjs", fmt.Sprintf(`import { checkEndpoint } from "keycheck.js";
			export default { async test() {
				const good = await checkEndpoint(%[1]q, %[2]q), typo = await checkEndpoint(%[1]q, "typo");
				console.log("outcomes:", good.outcome, typo.outcome);
			} };`, startGated().URL, audittest.GoodKey))
		write("worker.capnp", fmt.Sprintf(`using Workerd = import "/workerd/workerd.capnp";
			const config :Workerd.Config = (services = [
				(name = "internet", network = (allow = ["local"])),
				(name = "app", worker = (compatibilityDate = %q, modules = [
					(name = "worker.mjs", esModule = embed "worker.mjs"),
					(name = "keycheck.js", esModule = embed "node_modules/@probeaudit/keycheck/keycheck.js"),
				])),
			]);`, date))
		Expect(execute(app, tool("workerd"), "test", "worker.capnp")).To(ContainSubstring("outcomes: valid invalid"))
	},
		Entry("2022-01-01, which has no navigator", "2022-01-01"),
		Entry("2024-03-03, which has importScripts", "2024-03-03"),
		Entry("2026-01-01", "2026-01-01"),
	)
})
