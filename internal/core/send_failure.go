//go:build go1.21

package core

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"syscall"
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
	case errors.Is(err, context.DeadlineExceeded), errors.As(err, &network) && network.Timeout():
		return FailureTimeout
	case strings.Contains(err.Error(), "remote error: tls: ") && strings.Contains(err.Error(), "certificate"):
		return FailureClientCertificate
	case isTLSFailure(err):
		return FailureTLS
	case errors.Is(err, syscall.ECONNREFUSED):
		return FailureRefused
	case errors.Is(err, io.ErrUnexpectedEOF):
		return FailureCutShort
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, syscall.EPIPE), errors.Is(err, io.EOF):
		return FailureReset
	}
	return tunnelFailure(err)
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
