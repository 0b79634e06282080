package foreign

import (
	"bytes"
	"encoding/hex"
	"strings"
)

// fromHAR reads an entry of a HAR file, which the named tool made.
func fromHAR(entry value, creator string) Capture {
	request, response := entry.at("request"), entry.at("response")
	c := newCapture(request.at("method").text, request.at("url").text,
		request.at("headers").header(), []byte(request.at("postData", "text").text))
	// WebInspector is what the developer tools of Chrome and its kin call themselves.
	c.MayLackKey = creator == "WebInspector" || strings.Contains(strings.ToLower(creator), "chrom")
	c.status, c.answerHeader = response.at("status").number(), response.at("headers").header()
	c.date = entry.at("startedDateTime").text
	content := response.at("content")
	c.answerBody = harBody(content)
	size := content.at("size")
	isEmpty := size.text == "0" || !size.isSet && content.at("text").isSet ||
		c.answerHeader.Get("Content-Length") == "0"
	switch {
	case entry.at("_fromCache").text != "":
		c.flaw = "it came from the browser's cache"
	case len(c.answerBody) == 0 && content.at("text").text != "":
		c.flaw = "its body is not in the encoding that the file says"
	case len(c.answerBody) == 0 && !isEmpty:
		c.flaw = bodyNotSaved
	}
	return c
}

// harBody returns a body's bytes. Polly writes a binary one as a JSON list of chunks, in base64 or, in its older
// versions, in hexadecimal.
func harBody(content value) []byte {
	text := content.at("text").text
	decode := fromBase64
	switch {
	case strings.EqualFold(content.at("encoding").text, "base64"):
	case content.at("_isBinary").text == "true":
		decode = func(chunk string) []byte {
			decoded, _ := hex.DecodeString(chunk) // What is cut short does not decompress.
			return decoded
		}
	default:
		return []byte(text)
	}
	var body bytes.Buffer
	for chunk := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(`[",]`, r) }) {
		body.Write(decode(strings.TrimSpace(chunk)))
	}
	return body.Bytes()
}
