package report

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"io/fs"
	"strings"

	"github.com/nonclash/nonclash/internal/present/explain"
)

//go:embed web/*.js web/*.css web/*.html
var web embed.FS

// WritePage writes the page. If the page is only a summary, it returns why.
func WritePage(ctx context.Context, w io.Writer, s *Source) (summary string, err error) {
	cert := explain.Certificate(s.Result)
	obstacle, err := explain.NewObstacle(s.Class, cert)
	if err != nil {
		return "", err
	}
	reason, err := s.nouns().Class(s.Class, s.Unknowns, cert)
	if err != nil {
		return "", err
	}
	summary = s.whyOnlySummary()
	interactive := summary == ""
	script := bundle()

	var d document
	d.head(s.Title+": non-clashing teaching", asset("page.css"), script)
	d.header(s)
	d.add("<main>")
	d.doubts(s.Result.Doubts)
	if interactive {
		d.explorer(s)
	} else {
		d.summary(s, summary)
	}
	d.lowerBound(s, reason, obstacle, interactive)
	d.histogram(s)
	d.add(`</main>
<footer>Made by nonclash. To check the result yourself, run <code>nonclash verify</code> on the input and the
result file.</footer>`)
	if interactive {
		if err := d.scripts(ctx, s, obstacle, script); err != nil {
			return "", err
		}
	}
	d.add("</body>\n</html>")
	_, err = io.WriteString(w, d.String())
	return summary, err
}

func (d *document) head(title string, style, script markup) {
	policy := "default-src 'none'; style-src " + policyHash(style) + "; script-src " + policyHash(script) +
		"; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
	d.add(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="%s">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<link rel="icon" href="data:,">
<style>%s</style>
</head>
<body>`, policy, title, style)
}

func (d *document) scripts(ctx context.Context, s *Source, obstacle *explain.Obstacle, script markup) error {
	data, err := newPageData(ctx, s, obstacle)
	if err != nil {
		return err
	}
	// Marshal escapes "<", so no name can end the element.
	text, err := json.Marshal(data)
	if err != nil {
		return err
	}
	d.add(`<script type="application/json" id="data">%s</script>
<script type="module">%s</script>`, markup(text), script)
	return nil
}

// asset returns an embedded file with the line ends that a browser hashes.
func asset(name string) markup {
	text, _ := web.ReadFile("web/" + name)
	return markup(strings.ReplaceAll(string(text), "\r\n", "\n"))
}

// bundle joins the modules into one script, main.js last. They import on single lines and share
// no top-level name, so it is enough to drop "import" and "export".
func bundle() markup {
	files, _ := fs.Glob(web, "web/*.js")
	var modules, main strings.Builder
	for _, file := range files {
		name, out := strings.TrimPrefix(file, "web/"), &modules
		if name == "main.js" {
			out = &main
		}
		for line := range strings.Lines(string(asset(name))) {
			if !strings.HasPrefix(line, "import ") {
				out.WriteString(strings.TrimPrefix(line, "export "))
			}
		}
	}
	return markup(modules.String() + main.String())
}

// policyHash names an inline script or style in a content security policy.
func policyHash(text markup) markup {
	sum := sha256.Sum256([]byte(text))
	return markup("'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'")
}
