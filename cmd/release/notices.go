package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)licen[cs]e|^copying|^notice|^patents`)

// A linkedPackage is what "go list" says of a package in the program.
type linkedPackage struct {
	Dir        string
	EmbedFiles []string
	Module     *module // nil in the standard library
}

type module struct {
	Path, Version, Dir string
	Main               bool
}

// thirdPartyNotices returns the licences of all that is linked into a target's program.
func thirdPartyNotices(target string) ([]byte, error) {
	root, err := goFor(target, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	listing, err := goFor(target, "list", "-deps", "-json=Dir,EmbedFiles,Module", program)
	if err != nil {
		return nil, err
	}
	standard := &module{Path: "go", Dir: strings.TrimSpace(string(root))}
	paths := map[string]string{} // by title
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var p linkedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		if p.Module == nil {
			p.Module = standard
		}
		if err := p.findNotices(paths); err != nil {
			return nil, err
		}
	}
	text := []byte("nonclash includes the following software, under these terms.\n")
	for _, title := range slices.Sorted(maps.Keys(paths)) {
		content, err := os.ReadFile(paths[title])
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n==== %s ====\n\n%s\n", title, bytes.TrimSpace(content))
	}
	return text, nil
}

// findNotices looks beside the package and its embedded files, and in the directories above them
// within the module. Finding nothing is an error: the code could not be shipped.
func (p linkedPackage) findNotices(paths map[string]string) error {
	m, found := p.Module, false
	for _, name := range append([]string{"."}, p.EmbedFiles...) {
		dir, err := filepath.Rel(m.Dir, filepath.Join(p.Dir, path.Dir(name)))
		if err != nil {
			return err
		}
		for ; ; dir = filepath.Dir(dir) {
			for _, notice := range noticesIn(m.Dir, dir) {
				if found = true; !m.Main || dir != "." {
					paths[path.Join(strings.TrimSuffix(m.Path+"@"+m.Version, "@"), filepath.ToSlash(notice))] = filepath.Join(m.Dir, notice)
				}
			}
			if dir == "." {
				break
			}
		}
	}
	if !found {
		return fmt.Errorf("found no licence for %s in %s", m.Path, m.Dir)
	}
	return nil
}

// noticesIn returns the notices in a directory below root, with all files of a directory that is
// named like one.
func noticesIn(root, dir string) (notices []string) {
	entries, _ := os.ReadDir(filepath.Join(root, dir)) // the go command has just read it
	for _, entry := range entries {
		switch name := filepath.Join(dir, entry.Name()); {
		case !noticeName.MatchString(entry.Name()) && !noticeName.MatchString(filepath.Base(dir)), filepath.Ext(name) == ".go":
		case entry.IsDir():
			notices = append(notices, noticesIn(root, name)...)
		default:
			notices = append(notices, name)
		}
	}
	return notices
}
