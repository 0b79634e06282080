package document

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// A charset is the encoding in which a document is written back. The zero charset is UTF-8.
type charset struct{ utf16 encoding.Encoding }

// decode returns a document as UTF-8, with its byte-order mark and its line ends. Windows PowerShell writes UTF-16.
func decode(data []byte) ([]byte, charset) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		c := charset{unicode.UTF16(order, unicode.IgnoreBOM)}
		if bytes.HasPrefix(data, c.encode([]byte("\ufeff"))) {
			text, _ := c.utf16.NewDecoder().Bytes(data) // Decoding replaces, and never fails.
			return text, c
		}
	}
	return data, charset{}
}

func (c charset) encode(text []byte) []byte {
	if c.utf16 != nil {
		text, _ = c.utf16.NewEncoder().Bytes(text) // UTF-16 has every character.
	}
	return text
}
