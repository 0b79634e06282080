package keys_test

import (
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers/keys"
)

var _ = Describe("An env file", func() {
	load := func(text string) (*keys.EnvFile, error) {
		path := filepath.Join(GinkgoT().TempDir(), ".env")
		Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
		return keys.LoadEnvFile(path, environment{"OUTER": "good", "K": "from-the-environment"}.get)
	}
	lookUp := func(text string) (string, error) {
		GinkgoHelper()
		file, err := load(text)
		Expect(err).NotTo(HaveOccurred())
		return file.Lookup("K")
	}

	DescribeTable("gives the key", func(text string) { Expect(lookUp(text)).To(Equal("good")) },
		EntryDescription("%q"),
		Entry(nil, "K=good # a # b"),
		Entry(nil, "export K=good;"),
		Entry(nil, "set -a\nA=1; export K='good' B=2\nexport K"),
		Entry(nil, "K=${OUTER}"),
		Entry(nil, `K="$OUTER"`),
		Entry(nil, "K=${OUTER:-x}"),
		Entry(nil, "K=${UNSET:-good}"),
		Entry(nil, "start=go\nK=${start}od"),
		Entry(nil, "K=old\r\nK = good\r\n"),
		Entry(nil, "\ufeffK: \"good\""),
		Entry(nil, "K=go\\\nod"),
		Entry(nil, "PEM=\"one\nK=two\n\"\nK=good"),
		Entry(nil, "NAME=It's (me) & you\nspring.profile=x\nK=good"),
	)

	DescribeTable("leaves the key to the environment",
		func(text string) { Expect(lookUp(text)).To(Equal("from-the-environment")) },
		EntryDescription("%q"),
		Entry(nil, "K= # to do"),
		Entry(nil, "K=${UNSET}"),
		Entry(nil, "# K=old"),
	)

	DescribeTable("says that a line is ambiguous, and quotes none of it", func(text string) {
		value, err := lookUp("\n" + text)
		Expect(value).To(BeEmpty())
		Expect(err).To(MatchError(And(ContainSubstring(".env:2: K is ambiguous"), Not(ContainSubstring("hidden")))))
	},
		EntryDescription("%.40q"),
		Entry(nil, "K=hidden words"),
		Entry(nil, "K=hidden#old"),
		Entry(nil, "K=#hidden"),
		Entry(nil, "K=hid$den"),
		Entry(nil, "K=hidden&more"),
		Entry(nil, `K=hid\den`),
		Entry(nil, "K=$(cat hidden)"),
		Entry(nil, "K=`hidden`"),
		Entry(nil, "K=${OUTER%hidden}"),
		Entry(nil, "A=hidden#old; K=$A"),
		Entry(nil, "K=hidden"+strings.Repeat("; K=$K$K", 40)),
	)

	DescribeTable("gives the key below a Windows path, and names the line that a shell would read otherwise",
		func(path string) {
			file, err := load("A=1\r\nDIR=" + path + "\r\nK=\"good\"\r\nOTHER=" + path)
			Expect(err).NotTo(HaveOccurred())
			Expect(file.Lookup("K")).To(Equal("good"))
			Expect(file.Lookup("DIR")).Error().To(MatchError(ContainSubstring(".env:2: DIR is ambiguous")))
			Expect(file.Warnings()).To(ContainElement(ContainSubstring(".env:2: ends in a backslash")))
		},
		EntryDescription("%q"),
		Entry(nil, `C:\data\`),
		Entry(nil, `"C:\data\"`),
		Entry(nil, `"C:\my data\" # ours`),
		Entry(nil, "C:\\data\\\n"),
	)

	DescribeTable("is refused at a line that would swallow another variable",
		func(text string) {
			Expect(load("A=1\n" + text)).Error().To(MatchError(ContainSubstring(".env:2: is not a variable")))
		},
		EntryDescription("%q"),
		Entry(nil, "K='hidden\nB=2\n"),
		Entry(nil, "B=\"open\nK=\"hidden\"\n"),
		Entry(nil, "B='open\nK=hidden\nC='x'\n"),
		Entry(nil, "B=one\\\ntwo\\\nK=hidden\n"),
	)
})
