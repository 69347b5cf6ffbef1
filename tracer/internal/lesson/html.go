package lesson

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

var (
	//go:embed assets/page.js
	script string
	//go:embed assets/page.css
	style string
)

const skeleton = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '%s'; style-src '%s'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mrewind</title>
<style>%s</style>
</head>
<body>
<noscript>This page steps through an M program, and needs JavaScript for that.</noscript>
<script id="data" type="application/octet-stream">%s</script>
<script>%s</script>
</body>
</html>
`

func wrap(d *data) ([]byte, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if err := errors.Join(json.NewEncoder(zipper).Encode(d), zipper.Close()); err != nil {
		return nil, err
	}
	// A browser hashes the text with plain newlines, which a checkout may not have.
	script, style := strings.ReplaceAll(script, "\r\n", "\n"), strings.ReplaceAll(style, "\r\n", "\n")
	return fmt.Appendf(nil, skeleton, hash(script), hash(style), style, base64.StdEncoding.EncodeToString(packed.Bytes()), script), nil
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
