package foreign

import "cmp"

// fromVCRPy reads an exchange of VCR.py. Its older stub for httpx writes status_code and content.
func fromVCRPy(entry value) Capture {
	request, response := entry.at("request"), entry.at("response")
	c := newCapture(request.at("method").text, request.at("uri").text,
		request.at("headers").header(), []byte(request.at("body").text))
	c.status = cmp.Or(response.at("status", "code").number(), response.at("status_code").number())
	c.answerHeader = response.at("headers").header()
	c.answerBody = []byte(cmp.Or(response.at("body", "string").text, response.at("content").text))
	return c
}
