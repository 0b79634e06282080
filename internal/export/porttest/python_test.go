package porttest_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// pythonSpecs are about what only the Python export does itself. The export is in dir.
func pythonSpecs(python, dir *string) {
	run := func(variables []string, args ...string) string {
		GinkgoHelper()
		cmd := exec.Command(*python, append([]string{"-S"}, args...)...)
		cmd.Env = append(append(os.Environ(), "PYTHONPATH="+*dir, "PYTHONUTF8=1"), variables...)
		output, err := cmd.CombinedOutput()
		Expect(err).NotTo(HaveOccurred(), "%s", output)
		return string(output)
	}

	It("sends nothing more once an async check is cancelled", func() {
		Expect(run(nil, "testdata/cancelling.py")).To(MatchRegexp(`\nRan 4 tests .*\s+OK\s*$`))
	})

	It("spells a host that is not ASCII as Go does", func() {
		hosts := map[string]string{
			"Bücher.example:8080": "xn--bcher-kva.example:8080",
			"faß.example":         "xn--fa-hia.example", // fass.example is somebody else's.
			"例え。example":          "xn--r8jz45g.example",
			"भारत.example":        "xn--h2brj9c.example",
			"a％2eb.example":       "", // Its ％ would become a %, so nothing is sent.
		}
		// The proxy forwards nothing, and no name is looked up.
		proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			http.Error(w, fmt.Sprintf(`{"error":"At %s"}`, r.Host), http.StatusPaymentRequired)
		}))
		defer proxy.Close()
		const script = `import keycheck, sys
for host in sys.argv[1:]:
    result = keycheck.check_endpoint("http://" + host, "some-key", allow_http=True)
    print(result.message if result.reason == "no_credit" else "At ")`
		args, want := []string{"-c", script}, ""
		for typed, sent := range hosts {
			args, want = append(args, typed), want+"At "+sent+"\n"
		}
		output := run([]string{"http_proxy=" + proxy.URL, "no_proxy=", "NO_PROXY="}, args...)
		Expect(strings.ReplaceAll(output, "\r", "")).To(Equal(want))
	})
}
