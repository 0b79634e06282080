package main

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func TestDist(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Dist")
}

var _ = DescribeTable("A package takes its version from", func(tag, wantNPM, wantPython string) {
	npm, python := versionsOf(tag)
	Expect([]string{npm, python}).To(Equal([]string{wantNPM, wantPython}))
},
	Entry("a release", "v1.2.0", "1.2.0", "1.2.0"),
	Entry("a candidate", "v1.2.0-rc.1", "1.2.0-rc.1", "1.2.0rc1"),
	Entry("a commit after a release", "v1.2.0-3-g0abc", "0.0.0-gv1203g0abc", "0.0.0+gv1203g0abc"),
)
