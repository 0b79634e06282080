package audit

import "testing"

// BenchmarkAudit is for profiling; `make bench` measures whole processes.
func BenchmarkAudit(b *testing.B) {
	for b.Loop() {
		if _, err := Audit(b.Context(), Workspace{Dir: ".."}, Auditing{Check: true}); err != nil {
			b.Fatal(err)
		}
	}
}
