package main

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// On Linux the keyring is on the session bus, so a socket that says nothing stands for an unanswered prompt.
var _ = Describe("A wait for the keyring", func() {
	It("is announced, and a signal ends it with the store whole", func() {
		dir, _ := recordedWorkspace(1)
		socketDir, err := os.MkdirTemp("", "bus") // A socket's path must be short.
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(os.RemoveAll, socketDir)
		bus, err := net.Listen("unix", filepath.Join(socketDir, "bus"))
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(bus.Close)
		start := func(master, command string) *gexec.Session {
			settings := []string{
				"DBUS_SESSION_BUS_ADDRESS=unix:path=" + bus.Addr().String(), "PROBEAUDIT_MASTER_KEY=" + master,
				"PROBEAUDIT_HOME=" + filepath.Join(dir, "home"), "KEY=" + wrongKey, "probeaudit",
			}
			return launch(dir, "env", append(settings, strings.Fields(command)...)...)
		}
		Eventually(start(masterKey, "keys add p0 --key-env KEY"), patience).Should(gexec.Exit(0))
		before := readFile(filepath.Join(dir, "home", "keys.json"))

		for command, signal := range map[string]syscall.Signal{
			"keys rotate":        syscall.SIGINT,
			"keys test p0":       syscall.SIGTERM,
			"check p0":           syscall.SIGINT,
			"record --with-keys": syscall.SIGTERM,
		} {
			session := start("", command)
			Eventually(session.Err, patience).Should(gbytes.Say("Waiting for the system keyring"), command)
			Eventually(session.Signal(signal), patience).Should(gexec.Exit(3), command)
		}
		Expect(readFile(filepath.Join(dir, "home", "keys.json"))).To(Equal(before))
	})
})
