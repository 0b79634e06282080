package main

import (
	"os/exec"
	"path"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = It("A package imports only from the rows above its own in the architecture's map", func() {
	_, table, _ := strings.Cut(readFile("../../docs/architecture.md"), "| Package | Job |")
	table, _, _ = strings.Cut(table, "\n\n")
	rows := map[string]int{}
	for row, line := range strings.Split(table, "\n")[2:] {
		folder := "" // A name with no slash is in the folder of the one before it.
		for _, found := range regexp.MustCompile("`([a-z/]+)`").FindAllStringSubmatch(strings.Split(line, "|")[1], -1) {
			name := found[1]
			if !strings.Contains(name, "/") {
				name = path.Join(folder, name)
			}
			rows[modulePath+"/"+name], folder = row, path.Dir(name)
		}
	}
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, modulePath+"/...")
	listing, err := list.Output()
	Expect(err).NotTo(HaveOccurred())
	onMap := 0
	for line := range strings.Lines(string(listing)) {
		names := strings.Fields(line)
		own, isOnMap := rows[names[0]]
		if !isOnMap {
			continue
		}
		onMap++
		for _, imported := range names[1:] {
			if row, found := rows[imported]; found {
				Expect(row).To(BeNumerically("<", own), "%s imports %s", names[0], imported)
			}
		}
	}
	Expect(onMap).To(Equal(len(rows)), "the map names a package that does not exist")
})
