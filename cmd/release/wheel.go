package main

// This file packs the Python package with the program inside, as the specification of binary distributions has it.

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// platforms returns the tags of a target. The program is linked statically, so on Linux any C library will do,
// and macOS 12 is the oldest that Go supports.
func platforms(target string) []string {
	return map[string][]string{
		"linux/amd64":   {"manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
		"linux/arm64":   {"manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
		"darwin/amd64":  {"macosx_12_0_x86_64"},
		"darwin/arm64":  {"macosx_12_0_arm64"},
		"windows/amd64": {"win_amd64"},
		"windows/arm64": {"win_arm64"},
	}[target]
}

// pythonVersion spells a version of Go's as Python's tools require. What comes before a release stays before it.
func pythonVersion(version string) string {
	public, build, _ := strings.Cut(strings.TrimPrefix(version, "v"), "+")
	number, before, _ := strings.Cut(public, "-")
	stage := regexp.MustCompile(`^(a|b|rc)(?:lpha|eta)?\.?(\d+)$`).FindStringSubmatch(before)
	switch {
	case stage != nil:
		number, before = number+stage[1]+stage[2], ""
	case before != "":
		number += ".dev0"
	}
	local := regexp.MustCompile(`[a-z0-9]+`).FindAllString(strings.ToLower(before+" "+build), -1)
	if len(local) == 0 {
		return number
	}
	for i, part := range local { // a number there loses its leading zeros
		if strings.Trim(part, "0123456789") == "" {
			local[i] = strings.TrimLeft(part[:len(part)-1], "0") + part[len(part)-1:]
		}
	}
	return number + "+" + strings.Join(local, ".")
}

func (r *release) metadata() ([]byte, error) {
	manual, err := os.ReadFile("docs/python.md")
	return fmt.Appendf(nil, `Metadata-Version: 2.1
Name: nonclash
Version: %s
Summary: Non-clashing teaching dimensions of graphs, set systems and tables, with proofs
License: MIT
Requires-Python: >=3.9
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

%s`, pythonVersion(r.version), manual), err
}

// wheel returns the name and the content of a target's wheel.
func (r *release) wheel(target string, binary, notices file) (name string, content []byte, err error) {
	files, err := readFiles("python", "nonclash")
	if err != nil {
		return "", nil, err
	}
	files = slices.DeleteFunc(files, func(f file) bool { return path.Ext(f.name) != ".py" && f.name != "nonclash/py.typed" })
	metadata, err := r.metadata()
	if err != nil {
		return "", nil, err
	}
	licence, err := os.ReadFile("LICENSE")
	if err != nil {
		return "", nil, err
	}
	description := "Wheel-Version: 1.0\nGenerator: nonclash\nRoot-Is-Purelib: false\n"
	for _, platform := range platforms(target) {
		description += "Tag: py3-none-" + platform + "\n"
	}
	stem := "nonclash-" + pythonVersion(r.version)
	info := stem + ".dist-info/"
	binary.name = "nonclash/bin/" + binary.name
	files = append(files, binary,
		file{name: info + "METADATA", content: metadata},
		file{name: info + "WHEEL", content: []byte(description)},
		file{name: info + "entry_points.txt", content: []byte("[console_scripts]\nnonclash = nonclash.__main__:main\n")},
		file{name: info + "LICENSE", content: licence},
		file{name: info + notices.name, content: notices.content})
	var packed bytes.Buffer
	err = writeZip(&packed, "", r.date, append(files, record(info+"RECORD", files)))
	return stem + "-py3-none-" + strings.Join(platforms(target), ".") + ".whl", packed.Bytes(), err
}

// record lists the files with their hashes, and itself without one.
func record(name string, files []file) file {
	var text []byte
	for _, f := range files {
		sum := sha256.Sum256(f.content)
		text = fmt.Appendf(text, "%s,sha256=%s,%d\n", f.name, base64.RawURLEncoding.EncodeToString(sum[:]), len(f.content))
	}
	return file{name: name, content: fmt.Appendf(text, "%s,,\n", name)}
}
