package document

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
)

// An encoding is the byte order of a document in UTF-16, as Windows PowerShell writes it, or nil for UTF-8.
type encoding struct{ order binary.AppendByteOrder }

// decode returns a document as UTF-8, with its byte-order mark and its line ends.
func decode(data []byte) ([]byte, encoding) {
	var order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		order = binary.BigEndian
	default:
		return data, encoding{}
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return []byte(string(utf16.Decode(units))), encoding{order}
}

func (e encoding) encode(text []byte) (data []byte) {
	if e.order == nil {
		return text
	}
	for _, unit := range utf16.Encode(bytes.Runes(text)) {
		data = e.order.AppendUint16(data, unit)
	}
	return data
}
