//go:build e2e

package e2e

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/export/porttest"
)

func startGated() *audittest.Server {
	gated := audittest.Start(audittest.Config{Script: audittest.Gated()})
	DeferCleanup(gated.Close)
	return gated
}

// withCORS puts a server behind a front that allows just the headers which an app's own request has.
func withCORS(behind string) (address string) {
	GinkgoHelper()
	target, err := url.Parse(behind)
	Expect(err).NotTo(HaveOccurred())
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("Access-Control-Allow-Headers", "authorization, content-type")
		if r.Method != http.MethodOptions {
			httputil.NewSingleHostReverseProxy(target).ServeHTTP(w, r)
		}
	}))
	DeferCleanup(front.Close)
	return front.URL
}

// openInChromium shows a page in a headless browser until the spec ends. The browser can reach only loopback.
func openInChromium(address string) {
	GinkgoHelper()
	home := GinkgoT().TempDir()
	cmd := exec.Command("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--user-data-dir="+home,
		"--proxy-server="+deadEnd.URL, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", address)
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // It does not start as root otherwise.
	}
	cmd.Env = []string{
		"HOME=" + home, "PATH=" + os.Getenv("PATH"),
		"DBUS_SYSTEM_BUS_ADDRESS=disabled:", "DBUS_SESSION_BUS_ADDRESS=disabled:",
	}
	session, err := gexec.Start(cmd, io.Discard, io.Discard)
	Expect(err).NotTo(HaveOccurred(), "`make e2e` needs chromium on PATH; on Debian, `apt-get install chromium`")
	DeferCleanup(func() { session.Terminate().Wait(patience) })
}

var _ = Describe("The TypeScript export", Label("runtimes"), func() {
	It("causes no CORS failure of its own in a browser", func() {
		dir, outcomes := compiledTypeScript(), make(chan string, 2)
		page := fmt.Sprintf(`<script type="module">
			import { checkEndpoint } from "./keycheck.mjs";
			for (const key of [%q, "typo"]) await fetch("/outcome?" + (await checkEndpoint(%q, key)).outcome);
			</script>`, audittest.GoodKey, withCORS(startGated().URL))
		Expect(os.WriteFile(filepath.Join(dir, "index.html"), []byte(page), 0o600)).To(Succeed())
		routes := http.NewServeMux()
		routes.Handle("/", http.FileServer(http.Dir(dir)))
		routes.HandleFunc("/outcome", func(_ http.ResponseWriter, r *http.Request) { outcomes <- r.URL.RawQuery })
		site := httptest.NewServer(routes)
		DeferCleanup(site.Close)
		openInChromium(site.URL)
		Eventually(outcomes).WithTimeout(patience).Should(HaveLen(2))
		Expect([]string{<-outcomes, <-outcomes}).To(Equal([]string{"valid", "invalid"}))
	})

	It("gives Bun's HTTP_PROXY no key for loopback", func() {
		proxy, dir := startGated(), porttest.Folder("typescript", "keycheck.ts", "driver.mjs")
		script := fmt.Sprintf(`import { checkEndpoint } from "./keycheck.ts";
			console.log((await checkEndpoint(%q, %q)).reason);`, startGated().URL, audittest.GoodKey)
		bun := install("bun-1.3.11", "bun", "bun=1.3.11")
		reasonWith := func(noProxy string) string {
			return execute(dir, "env", "-i", "DO_NOT_TRACK=1", "HTTP_PROXY="+proxy.URL, "NO_PROXY="+noProxy,
				bun, "--no-install", "--eval", script)
		}
		Expect(reasonWith("")).To(Equal("plain_http\n"))
		Expect(reasonWith("127.0.0.1")).To(Equal("ok\n"))
		Expect(proxy.Requests()).To(BeEmpty())
	})
})

var _ = It(
	"The Python export runs 48 async checks at once, and takes an async client only there",
	Label("runtimes"),
	func() {
		script := fmt.Sprintf(`import asyncio, keycheck, os, threading
os.environ["HOME_OF_GATED"] = %[1]q
async def client(request): return keycheck.Response(402, {}, b"Pay")
print(asyncio.run(keycheck.check_endpoint_async(%[1]q, %[2]q)).outcome)
print(asyncio.run(keycheck.check_async("gated", "key", client=client)).reason)
all_in = threading.Barrier(48, timeout=20)
def waiting(request):
    all_in.wait()
    return keycheck.Response(402, {}, b"Pay")
async def many():
    return await asyncio.gather(*(keycheck.check_async("gated", "key", client=waiting) for _ in range(48)))
print(*{result.reason for result in asyncio.run(many())})
try: keycheck.check("gated", "key", client=client)
except TypeError as error: print(error)`, startGated().URL, audittest.GoodKey)
		Expect(execute(porttest.Folder("python", "keycheck.py", "driver.py"), installPython(), "-c", script)).
			To(MatchRegexp(`^valid\nno_credit\nno_credit\n.*check_async`))
	},
)
