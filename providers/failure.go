package providers

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"syscall"
)

// A Failure is the kind of fault that kept an answer from arriving: dns, tls, refused, reset, timeout,
// cut_short, cancelled or network. It stands in for Go's error, whose text can hold the key.
type Failure string

const (
	failureDNS       Failure = "dns"
	failureTLS       Failure = "tls"
	failureRefused   Failure = "refused"
	failureReset     Failure = "reset"
	failureTimeout   Failure = "timeout"
	failureCutShort  Failure = "cut_short"
	failureCancelled Failure = "cancelled"
	failureOther     Failure = "network"
)

func failureOf(err error) Failure {
	var dns *net.DNSError
	var certificate *tls.CertificateVerificationError
	var record tls.RecordHeaderError
	var network net.Error
	switch {
	case errors.Is(err, context.Canceled):
		return failureCancelled
	case errors.As(err, &dns):
		return failureDNS
	case errors.Is(err, context.DeadlineExceeded), errors.As(err, &network) && network.Timeout():
		return failureTimeout
	case errors.As(err, &certificate), errors.As(err, &record):
		return failureTLS
	case errors.Is(err, syscall.ECONNREFUSED):
		return failureRefused
	case errors.Is(err, io.ErrUnexpectedEOF):
		return failureCutShort
	case errors.Is(err, syscall.ECONNRESET), errors.Is(err, syscall.EPIPE), errors.Is(err, io.EOF):
		return failureReset
	}
	return failureOther
}

func (f Failure) describe() string {
	switch f {
	case failureDNS:
		return "the host name did not resolve"
	case failureTLS:
		return "TLS failed: the certificate is not trusted (see SSL_CERT_FILE), or the server speaks plain HTTP"
	case failureRefused:
		return "the connection was refused"
	case failureReset:
		return "the connection was closed with no answer"
	case failureTimeout:
		return "no whole answer came in time"
	case failureCutShort:
		return "the answer was cut short"
	case failureCancelled:
		return "the request was cancelled"
	}
	return "the connection failed"
}
