package porttest

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
)

var (
	seed  = flag.Uint64("ports.seed", 1, "the seed of the generated answers")
	count = flag.Int("ports.cases", 0, "how many cases are generated; 0 means 2000, or 200 with -short")
)

func caseCount() int {
	if testing.Short() {
		return cmp.Or(*count, 200)
	}
	return cmp.Or(*count, 2000)
}

// Specs declares what every port must pass. It belongs in an ordered container whose BeforeAll sets the port.
func Specs(port *Port) {
	QuickSpecs(port)

	It("agrees with the library on generated answers", func() {
		cases := generated(*seed, caseCount())
		for _, outcome := range []providers.Outcome{providers.Valid, providers.Invalid, providers.Unverified} {
			Expect(cases).To(ContainElement(HaveField("Outcome", outcome)))
		}
		Expect(port.differences(cases)).To(BeEmpty())
	})

	It("passes grade --hard on the shipped catalog", func(ctx SpecContext) {
		players, err := audit.Workspace{Dir: root()}.Evidence()
		Expect(err).NotTo(HaveOccurred())
		validator := grade.Func(func(_ context.Context, call grade.Call) providers.Outcome {
			defer GinkgoRecover()
			return (*port)(Call{Provider: call.Provider.ID, Key: call.Key, BaseURL: call.Provider.BaseURL}).Outcome
		})
		grading, err := grade.Run(ctx, validator, players, grade.Options{Hard: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(grading.Providers).To(HaveEach(HaveField("Findings", BeEmpty())))
		Expect(grading.Inconclusive()).To(BeFalse())
	})

	sendingSpecs(port)
	typedSpecs(port)
	promiseSpecs(port)
	failureSpecs(port)
	endpointSpecs(port)
	addressSpecs(port)
}

// differences returns a line for each case that the port gets wrong, or in whose message it shows the key.
func (p Port) differences(cases []vectors.Case) []string {
	servers := make([]*vectors.Server, len(cases))
	for i, c := range cases {
		servers[i] = vectors.NewServer(c)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		i, _ := strconv.Atoi(strings.Split(r.URL.Path, "/")[1]) // A redirect that is followed disturbs case 0.
		servers[i].ServeHTTP(w, r)
	}))
	defer server.Close()
	lines := make([]string, len(cases))
	inParallel(len(cases), func(i int) {
		c := cases[i]
		got := p(Call{Provider: c.Provider, Key: c.Key, Home: fmt.Sprint(server.URL, "/", i)})
		want, requests := Result{Outcome: c.Outcome, Reason: c.Reason}, servers[i].Requests()
		if got.summary() != want.summary() || !slices.Equal(requests, c.Requests) || !got.isFitToShow() {
			lines[i] = fmt.Sprintf("%s gives %v after %v, not %v after %v", c.Name, got, requests, want, c.Requests)
		}
	})
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// inParallel does the work for each number below n.
func inParallel(n int, work func(i int)) {
	var group errgroup.Group
	group.SetLimit(atOnce)
	for i := range n {
		group.Go(func() error {
			defer GinkgoRecover()
			work(i)
			return nil
		})
	}
	Expect(group.Wait()).To(Succeed())
}

func showsKey(message string) bool {
	secret := strings.ToLower(strings.TrimPrefix(vectors.Key, "acme_"))
	for end := 5; end <= len(secret); end++ {
		if strings.Contains(strings.ToLower(message), secret[end-5:end]) {
			return true
		}
	}
	return false
}
