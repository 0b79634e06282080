//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
)

// repeated returns numbered copies of a piece, up to a size in bytes.
func repeated(piece string, size int) string {
	var b strings.Builder
	for i := 0; b.Len()+len(piece)+20 < size; i++ {
		b.WriteString(strings.ReplaceAll(piece, "#", fmt.Sprint(i)))
	}
	return b.String()
}

// reading returns a command that reads a file with this content, whatever it makes of it.
func (b *bench) reading(content, command string) work {
	path := filepath.Join(must(os.MkdirTemp(b.scratch, "")), "input")
	check(os.WriteFile(path, []byte(content), 0o600))
	line := fmt.Sprintf(`"$0" %s "$1" --dir "$2" >/dev/null 2>&1; true`, command)
	return fixed([]string{"sh", "-c", line, b.binary, path, b.workspace([]string{b.farm.quick})})
}

// files shows that reading takes linear time, and that the densest inputs within the limits stay under 1 GB.
func (b *bench) files() {
	const importing = "import p0 --credential junk"
	address := b.farm.quick + "/models"
	manyHeaders := func(size int) string {
		return `{"log":{"entries":[{"request":{"method":"GET","url":"` + address + `","headers":[` +
			repeated(`{"name":"x-key-#","value":"value-#"},`, size) + `{}]},` +
			`"response":{"status":401,"content":{"text":"Invalid API key"}}}]}}`
	}
	badLine := func(size int) string { return "not an assignment\n" + repeated("NAME#=value\n", size) }
	for _, scaled := range []struct {
		name, command string
		content       func(size int) string
		size          int
	}{
		{"import, a HAR of headers, 10 MB", importing, manyHeaders, 10_000_000},
		{"a .env with a bad line, 250 kB", "check p0 --env-file", badLine, 250_000},
	} {
		runs := compare(5, b.reading(scaled.content(scaled.size), scaled.command),
			b.reading(scaled.content(scaled.size/10), scaled.command))
		b.add(scaled.name, runs[0], runs[1].ratio("a tenth of it", runs[0]),
			"linear: at most 12x", runs[0].over(runs[1]) <= 12)
	}

	const size = cassettes.MaxImportSize - 200
	entry := "- request: {method: GET, uri: '" + address + "'}\n  response: {status_code: 401, content: No, headers: {"
	var worst sample
	for _, content := range []func() string{
		func() string { return manyHeaders(size) },
		func() string { return `{"log":{"entries":[` + repeated("{},", size) + `{}]}}` },
		func() string { return `{"log":{"entries":[[` + repeated("[1],", size) + `1]]}}` },
		func() string { return "interactions: [" + repeated("a,", size) + "]" },
		func() string { return "interactions:\n" + repeated(entry+repeated("a,", 800_000)+"}}\n", size) },
		func() string { return "interactions:\n" + entry + "a: " + strings.Repeat("a", size-200) + "}}\r\n" },
		func() string { return "interactions:\n" + strings.Repeat("\n", size) + "\t" },
	} {
		if s := compare(1, b.reading(content(), importing))[0]; s.megabytes > worst.megabytes {
			worst = s
		}
	}
	b.add("import, the worst of 7 dense files of 64 MiB", worst, "", "under 1 GB", worst.megabytes < 1000)
}

// sync adds a list of made-up providers to an empty workspace, and reads it again into the full one.
func (b *bench) sync() {
	var first, again []work
	for _, count := range []int{large, 10 * large} {
		entries := make([]string, count)
		for i := range entries {
			entries[i] = fmt.Sprintf(`"p%d":{"api":"https://p%[1]d.example/v1","env":["P%[1]d_API_KEY"]}`, i)
		}
		list, dir := filepath.Join(must(os.MkdirTemp(b.scratch, "")), "api.json"), ""
		check(os.WriteFile(list, []byte("{"+strings.Join(entries, ",")+"}"), 0o600))
		first = append(first, func() [][]string {
			dir = b.workspace(nil)
			return [][]string{{b.binary, "sync", list, "--dir", dir}}
		})
		again = append(again, func() [][]string { return [][]string{{b.binary, "sync", list, "--dir", dir}} })
	}
	runs := compare(3, slices.Concat(first, again)...)
	for i, name := range []string{"sync, 10,000 new providers", "sync, the same again"} {
		tenth, all := runs[2*i], runs[2*i+1]
		b.add(name, all, tenth.ratio("1,000", all), "linear: at most 12x", all.over(tenth) <= 12)
	}
}
