//go:build go1.21

package core

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"net/http"
	"strings"
)

// MaxBodySize is how much of an answer is read, in bytes after decompression.
const MaxBodySize = 1 << 20

// ReadResponse reads a response into an answer: decompressed, and no longer than limit. It leaves the body open.
func ReadResponse(response *http.Response, limit int) Answer {
	stream, err := decompressed(response)
	var data []byte
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(stream, int64(limit)+1))
	}
	if isCorrupt(err) {
		return Answer{Status: response.StatusCode, Header: response.Header, Body: []byte(corruptBody)}
	}
	if err != nil {
		failure := failureOf(err)
		if response.StatusCode == http.StatusUnauthorized && failure != FailureTimeout && failure != FailureCancelled {
			return Answer{Status: response.StatusCode, Header: response.Header} // Some gates cut every 401 short.
		}
		return Answer{Failure: failure}
	}
	if len(data) > limit {
		data = data[:limit]
		first := firstModel(data)
		if first != nil && response.StatusCode == http.StatusOK && limit == MaxBodySize {
			data = []byte(`{"data":[` + string(first) + `]}`) // Real model lists are this long.
		}
	}
	return Answer{Status: response.StatusCode, Header: response.Header, Body: data}
}

// corruptBody stands for a body that does not decompress. It is not text, so it reads as one that cannot be decoded.
const corruptBody = "\x00"

func isCorrupt(err error) bool {
	var data flate.CorruptInputError
	return errors.As(err, &data) || errors.Is(err, gzip.ErrHeader) || errors.Is(err, gzip.ErrChecksum) ||
		errors.Is(err, zlib.ErrHeader) || errors.Is(err, zlib.ErrChecksum)
}

// decompressed goes by the body's first bytes: the transport may have decompressed it already,
// and some gateways send gzip without saying so.
func decompressed(response *http.Response) (io.Reader, error) {
	stream := bufio.NewReaderSize(response.Body, 512)
	head, err := stream.Peek(2)
	switch {
	case err == io.EOF:
		return stream, nil
	case err != nil:
		return nil, err
	case head[0] == 0x1f && head[1] == 0x8b:
		return gzip.NewReader(stream)
	case head[0] == 0x78 && strings.EqualFold(response.Header.Get("Content-Encoding"), "deflate"):
		return zlib.NewReader(stream)
	}
	return stream, nil
}
