package connections

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func TestConnections(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Connections")
}

// askAtOnce sends requests concurrently, and returns their errors.
func askAtOnce(ctx context.Context, pool *Pool, address string, count int) []error {
	errs := make([]error, count)
	var group sync.WaitGroup
	for i := range count {
		group.Go(func() {
			request, _ := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
			response, err := pool.RoundTrip(request)
			if err == nil {
				err = response.Body.Close()
			}
			errs[i] = err
		})
	}
	group.Wait()
	return errs
}

var _ = Describe("A pool", func() {
	var opened, closed atomic.Int32
	var server *httptest.Server
	BeforeEach(func() {
		opened.Store(0)
		closed.Store(0)
		server = httptest.NewUnstartedServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
		server.Config.ConnState = func(_ net.Conn, state http.ConnState) {
			switch state {
			case http.StateNew:
				opened.Add(1)
			case http.StateClosed:
				closed.Add(1)
			default:
			}
		}
		DeferCleanup(server.Close)
	})

	It("opens one connection to an HTTP/2 host, and closes it with the last hold", func(ctx SpecContext) {
		server.EnableHTTP2 = true
		server.StartTLS()
		pool := NewPool(4, time.Minute)
		first, second := pool.Hold(server.URL), pool.Hold(server.URL)
		trusted := x509.NewCertPool()
		trusted.AddCert(server.Certificate())
		pool.hosts[server.URL].transport.TLSClientConfig = &tls.Config{RootCAs: trusted}

		Expect(askAtOnce(ctx, pool, server.URL, 4)).To(HaveEach(Succeed()))
		first()
		Expect(askAtOnce(ctx, pool, server.URL, 4)).To(HaveEach(Succeed()))
		Expect(opened.Load()).To(BeEquivalentTo(1))
		second()
		Eventually(closed.Load).WithTimeout(time.Minute).Should(BeEquivalentTo(1))
	})

	It("piles up no connections to a host whose handshakes stall", func(ctx SpecContext) {
		stalled, err := net.Listen("tcp", "127.0.0.1:0")
		Expect(err).NotTo(HaveOccurred())
		defer stalled.Close()
		accepted := make(chan net.Conn, 100)
		go func() {
			for conn, err := stalled.Accept(); err == nil; conn, err = stalled.Accept() {
				accepted <- conn
			}
		}()
		pool := NewPool(4, time.Minute)
		for range 10 {
			impatient, cancel := context.WithTimeout(ctx, 10*time.Millisecond)
			Expect(askAtOnce(impatient, pool, "https://"+stalled.Addr().String(), 4)).To(HaveEach(HaveOccurred()))
			cancel()
		}
		Expect(len(accepted)).To(BeNumerically("<=", 4))
		for len(accepted) > 0 {
			Expect((<-accepted).Close()).To(Succeed())
		}
	})
})
