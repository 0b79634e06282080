package send

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"syscall"

	"github.com/probeaudit/probeaudit/providers/internal/reader"
)

func failureOf(err error) reader.Failure {
	var dns *net.DNSError
	var operation *net.OpError
	var network net.Error
	switch {
	case errors.Is(err, context.Canceled):
		return reader.FailureCancelled
	case errors.As(err, &operation) && operation.Op == "proxyconnect":
		return reader.FailureProxy
	case errors.As(err, &dns):
		return reader.FailureDNS
	case errors.Is(err, context.DeadlineExceeded), errors.As(err, &network) && network.Timeout():
		return reader.FailureTimeout
	case isTLSFailure(err):
		return reader.FailureTLS
	case errors.Is(err, syscall.ECONNREFUSED):
		return reader.FailureRefused
	case errors.Is(err, io.ErrUnexpectedEOF):
		return reader.FailureCutShort
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, syscall.EPIPE), errors.Is(err, io.EOF):
		return reader.FailureReset
	}
	return tunnelFailure(err)
}

func isTLSFailure(err error) bool {
	var certificate *tls.CertificateVerificationError
	var record tls.RecordHeaderError
	// A failed handshake has no type of its own.
	return errors.As(err, &certificate) || errors.As(err, &record) || strings.Contains(err.Error(), "tls: ")
}

// tunnelFailure names a proxy's refusal to open a tunnel. Go reports that as the bare words of the status line.
func tunnelFailure(err error) reader.Failure {
	words := strings.ToLower(err.Error())
	if strings.HasPrefix(words, "proxy auth") || strings.ReplaceAll(words, " ", "") == "authenticationrequired" {
		return reader.FailureProxyLogin
	}
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		if strings.EqualFold(words, http.StatusText(status)) {
			return reader.FailureProxy
		}
	}
	return reader.FailureOther
}
