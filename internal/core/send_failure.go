//go:build go1.21

package core

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"syscall"
)

// Windows' sockets have error numbers of their own, which syscall.ECONNREFUSED and the like do not match.
// No other system uses these numbers.
const (
	windowsAborted  = syscall.Errno(10053) // WSAECONNABORTED
	windowsReset    = syscall.Errno(10054) // WSAECONNRESET
	windowsTimedOut = syscall.Errno(10060) // WSAETIMEDOUT
	windowsRefused  = syscall.Errno(10061) // WSAECONNREFUSED
)

func failureOf(err error) Failure {
	var dns *net.DNSError
	var operation *net.OpError
	var network net.Error
	switch {
	case errors.Is(err, context.Canceled):
		return FailureCancelled
	case errors.As(err, &operation) && operation.Op == "proxyconnect":
		return FailureProxy
	case errors.As(err, &dns):
		return FailureDNS
	case isAnyOf(err, context.DeadlineExceeded, windowsTimedOut), errors.As(err, &network) && network.Timeout():
		return FailureTimeout
	case strings.Contains(err.Error(), "remote error: tls: ") && strings.Contains(err.Error(), "certificate"):
		return FailureClientCertificate
	case isTLSFailure(err):
		return FailureTLS
	case isAnyOf(err, syscall.ECONNREFUSED, windowsRefused):
		return FailureRefused
	case errors.Is(err, io.ErrUnexpectedEOF):
		return FailureCutShort
	case isAnyOf(err, io.EOF, syscall.EPIPE, syscall.ECONNRESET, syscall.ECONNABORTED, windowsReset, windowsAborted):
		return FailureReset
	}
	return tunnelFailure(err)
}

func isAnyOf(err error, targets ...error) bool {
	return slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
}

func isTLSFailure(err error) bool {
	var certificate *tls.CertificateVerificationError
	var record tls.RecordHeaderError
	// A failed handshake has no type of its own.
	return errors.As(err, &certificate) || errors.As(err, &record) || strings.Contains(err.Error(), "tls: ")
}

// tunnelFailure names the failure when a proxy opens no tunnel. Go reports only the words of its status line.
func tunnelFailure(err error) Failure {
	words := strings.ToLower(err.Error())
	if strings.HasPrefix(words, "proxy auth") || strings.ReplaceAll(words, " ", "") == "authenticationrequired" {
		return FailureProxyLogin
	}
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		if strings.EqualFold(words, http.StatusText(status)) {
			return FailureProxy
		}
	}
	return FailureOther
}
