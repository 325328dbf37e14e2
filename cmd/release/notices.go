package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// namedLikeNotice reports whether a file or a directory has a name that licences go by.
func namedLikeNotice(name string) bool {
	name = strings.ToLower(name)
	starts := func(word string) bool { return strings.HasPrefix(name, word) }
	holds := func(word string) bool { return strings.Contains(name, word) }
	return slices.ContainsFunc([]string{"copying", "notice", "patents"}, starts) || holds("licence") || holds("license")
}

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

// title returns the heading for one of the module's files.
func (m *module) title(name string) string {
	versioned := strings.TrimSuffix(m.Path+"@"+m.Version, "@")
	return path.Join(versioned, filepath.ToSlash(name))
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
	m := p.Module
	found := false
	for _, name := range append([]string{"."}, p.EmbedFiles...) {
		dir, err := filepath.Rel(m.Dir, filepath.Join(p.Dir, path.Dir(name)))
		if err != nil {
			return err
		}
		for ; ; dir = filepath.Dir(dir) {
			for _, notice := range noticesIn(m.Dir, dir) {
				found = true
				ownLicence := m.Main && dir == "."
				if !ownLicence {
					paths[m.title(notice)] = filepath.Join(m.Dir, notice)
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
		name := filepath.Join(dir, entry.Name())
		named := namedLikeNotice(entry.Name()) || namedLikeNotice(filepath.Base(dir))
		if !named || filepath.Ext(name) == ".go" {
			continue
		}
		if entry.IsDir() {
			notices = append(notices, noticesIn(root, name)...)
		} else {
			notices = append(notices, name)
		}
	}
	return notices
}
