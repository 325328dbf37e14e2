package format

import (
	"path/filepath"
	"strings"
)

func (p *parser) read(data []byte) {
	p.decode(data)
	if p.Options.Format == "" {
		p.Options.Format = "edges"
		if filepath.Ext(p.name) == ".sets" || strings.HasPrefix(p.text, "# nonclash sets") {
			p.Options.Format = "sets"
		}
	}
	p.Options.Delimiter = plain
	switch p.Options.Format {
	case "edges":
		p.readPlainEdges()
	case "sets":
		p.readPlainSets()
	default:
		p.failFile("there is no reader for %s", p.Options.Format)
	}
}
