//go:build unix

// Command bench measures a probeaudit binary beside curl, against a farm of scripted providers on loopback.
package main

import (
	"fmt"
	"log"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	answerDelay = 100 * time.Millisecond
	large       = 1000
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: bench BINARY [record] [tls] [drift] [audit] [check] [silent] [sync] [files] " +
			"[trust] [cassette]")
	}
	if os.Args[1] == farmArgument {
		serveFarm()
		return
	}
	version, err := exec.Command("curl", "--version").Output()
	if err != nil {
		log.Fatal("bench compares with curl, which is not on PATH; install it")
	}
	farm := startFarm()
	b := bench{binary: must(filepath.Abs(os.Args[1])), scratch: must(os.MkdirTemp("", "probeaudit-bench-")), farm: farm}
	fmt.Printf("%s/%s, %d cores, %s, curl %s. Medians of alternating runs.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), strings.Fields(string(version))[1])
	for _, part := range []struct {
		name    string
		measure func()
	}{
		{"record", b.record}, {"tls", b.recordOverTLS}, {"drift", b.drift},
		{"audit", b.audit}, {"check", b.check}, {"silent", b.silent}, {"sync", b.sync}, {"files", b.files},
		{"trust", b.trust}, {"cassette", b.cassette},
	} {
		if chosen := os.Args[2:]; len(chosen) == 0 || slices.Contains(chosen, part.name) {
			part.measure()
		}
	}
	farm.stop()
	check(os.RemoveAll(b.scratch))
	check(terminal.Table(os.Stdout, []string{"Work", "probeaudit", "Compared with", "Target", "Met"}, b.rows))
}

type bench struct {
	binary, scratch string
	farm            farm
	rows            [][]string
}

func (b *bench) add(work string, ours sample, other, target string, met bool) {
	b.rows = append(b.rows,
		[]string{work, ours.String(), other, target, map[bool]string{true: "yes", false: "NO"}[met]})
}

// workspace returns a new workspace of the farm's first providers, with policies and no cassettes.
func (b *bench) workspace(urls []string) string {
	dir := must(os.MkdirTemp(b.scratch, ""))
	catalog := filepath.Join(dir, "providers", "catalog")
	check(os.MkdirAll(catalog, 0o755))
	for i, url := range urls {
		file := fmt.Sprintf("id: p%d\ntype: openai-compat\nbase_url: %s\nkey: {env: BENCH_KEY}\n"+
			"policy: {verdict: probe, probe: GET /models, classifier: classifyAuthGated}\n", i, url)
		check(os.WriteFile(filepath.Join(catalog, fmt.Sprintf("p%d.yaml", i)), []byte(file), 0o600))
	}
	return dir
}

func (b *bench) audit() {
	shipped := compare(31, fixed([]string{b.binary, "audit", "--check"}))[0]
	count := len(providers.Catalog())
	each := fmt.Sprintf("%.2f ms for each of %d providers", shipped.elapsed.Seconds()*1000/float64(count), count)
	b.rows = append(b.rows, []string{"audit --check, shipped catalog", shipped.String(), each, "", ""})
	var works []work
	for _, size := range []int{large / 10, large} {
		dir := b.workspace(b.farm.slow[:size])
		run([]string{b.binary, "record", "--dir", dir})
		works = append(works, fixed([]string{b.binary, "audit", "--check", "--dir", dir}))
	}
	scaled := compare(11, works...)
	growth, memory := scaled[1].over(scaled[0]), scaled[1].megabytes/scaled[0].megabytes
	b.add("audit --check, 1,000 providers", scaled[1],
		fmt.Sprintf("100 providers %s: %.1fx the time, %.1fx the memory", scaled[0], growth, memory),
		"linear: at most 10x", growth <= 10 && memory <= 10)
}

func (b *bench) check() {
	check(os.Setenv("BENCH_KEY", audittest.GoodKey))
	ask := func(key string) []string {
		return []string{"curl", "-s", "-H", "Authorization: Bearer " + key, b.farm.quick + "/models"}
	}
	both := compare(
		101,
		fixed(
			[]string{b.binary, "check", "p0", "--key-env", "BENCH_KEY", "--dir", b.workspace([]string{b.farm.quick})},
		),
		fixed(ask(audittest.GoodKey), ask(audittest.GoodKey), ask(core.JunkKey)),
	)
	b.add("check, no delay", both[0], both[1].ratio("three curl calls", both[0]), "at most 0.3x",
		both[0].over(both[1]) <= 0.3)
}

// silent times commands at a host that takes connections and never answers.
func (b *bench) silent() {
	const timeout = 2 * time.Second
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	dir := b.workspace([]string{"http://" + listener.Addr().String()})
	check(os.Setenv("BENCH_KEY", audittest.GoodKey))
	for _, command := range []string{"check p0", "drift", "drift --with-keys"} {
		line := fmt.Sprintf(`"$0" %s --timeout %s --dir "$1"; test $? = 3`, command, timeout)
		ours := compare(3, fixed([]string{"sh", "-c", line, b.binary, dir}))[0]
		wait := sample{elapsed: timeout}
		b.add(command+", a silent host", ours, wait.ratio("the time-out", ours), "at most 1.2x", ours.over(wait) <= 1.2)
	}
}
