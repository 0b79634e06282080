package document_test

import (
	"bytes"
	"testing"

	"github.com/probeaudit/probeaudit/internal/document"
)

// FuzzDocument holds that what is adopted or parsed, and then rendered, is current.
func FuzzDocument(f *testing.F) {
	f.Add(document.NewValidation().Render(oneOfEach[:2]))
	f.Add([]byte("## Prefix check\r\n\r\n| A | B |\r\n|-|-|\r\n" +
		"| `p-prefix`, Other (x) | GET /a |\r\n| None |\r\n```\n"))
	f.Fuzz(func(t *testing.T, page []byte) {
		v, _, err := document.Adopt("V.md", page, oneOfEach)
		if err != nil {
			return
		}
		rendered := v.Render(oneOfEach)
		again, err := document.ParseValidation("V.md", rendered)
		if err != nil || !bytes.Equal(again.Render(oneOfEach), rendered) {
			t.Errorf("the rendered document is not current: %v", err)
		}
	})
}
