package core

import (
	"net"
	"os"
	"syscall"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = DescribeTable("The failure of a socket is named", func(number syscall.Errno, want Failure) {
	err := &net.OpError{Op: "read", Net: "tcp", Err: os.NewSyscallError("read", number)}
	Expect(failureOf(err)).To(Equal(want))
},
	Entry("for ECONNREFUSED", syscall.ECONNREFUSED, FailureRefused),
	Entry("for ECONNRESET", syscall.ECONNRESET, FailureReset),
	Entry("for ECONNABORTED", syscall.ECONNABORTED, FailureReset),
	Entry("for ETIMEDOUT", syscall.ETIMEDOUT, FailureTimeout),
	Entry("for Windows' WSAECONNREFUSED", syscall.Errno(10061), FailureRefused),
	Entry("for Windows' WSAECONNRESET", syscall.Errno(10054), FailureReset),
	Entry("for Windows' WSAECONNABORTED", syscall.Errno(10053), FailureReset),
	Entry("for Windows' WSAETIMEDOUT", syscall.Errno(10060), FailureTimeout),
	Entry("only vaguely for Windows' WSAENETUNREACH", syscall.Errno(10051), FailureOther),
)
