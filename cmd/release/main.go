// Release builds the archives and Python wheels of a release, and their checksums. Run it from the
// root of the repository:
//
//	go run ./cmd/release [-version v1.2.3] [-targets linux/amd64,...] [-o dist]
//
// One commit and Go version give the same archives, byte for byte.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
)

const (
	program    = "./cmd/nonclash"
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

// A release holds what its archives have in common.
type release struct {
	version string
	date    time.Time
	scratch string // a temporary directory
	files   []file
}

func main() {
	version := flag.String("version", "", "the version, such as v1.2.3 (default: the Git tag or commit)")
	targets := flag.String("targets", allTargets, "the systems to build for")
	out := flag.String("o", "dist", "the `directory` for the archives")
	onlyWheel := flag.Bool("wheel", false, "build only the wheel for this machine, as pip asks")
	onlyMetadata := flag.Bool("metadata", false, "print the version and the Python package's metadata")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	job, chosen := (*release).buildAll, strings.Split(*targets, ",")
	switch host := []string{runtime.GOOS + "/" + runtime.GOARCH}; {
	case *onlyWheel:
		job, chosen = (*release).buildWheel, host
	case *onlyMetadata:
		job, chosen = (*release).printMetadata, host
	}
	if err := run(job, *version, chosen, *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(job func(*release, []string, string) error, version string, targets []string, out string) error {
	if err := checkArguments(version, targets); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "nonclash-release-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	return job(&release{version: version, scratch: scratch}, targets, out)
}

func (r *release) buildAll(targets []string, out string) error {
	if err := r.gatherCommonFiles(); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		binary, notices, err := r.program(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		for _, pack := range []func(string, file, file) (string, []byte, error){r.archive, r.wheel} {
			name, content, err := pack(target, binary, notices)
			if err != nil {
				return fmt.Errorf("%s: %w", target, err)
			}
			if err := save(filepath.Join(out, name), content); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name)
		}
	}
	return save(filepath.Join(out, "SHA256SUMS"), sums)
}

// unknownVersion is that of a wheel which is built from files outside Git.
const unknownVersion = "v0.0.0+unknown"

// identifyAnyhow is identify for a package that pip builds, where nobody can give -version.
func (r *release) identifyAnyhow(target string) error {
	binary, err := r.build(target, "")
	if err != nil {
		return err
	}
	if err := r.identify(binary); !errors.Is(err, errNoVersion) {
		return err
	}
	r.version = unknownVersion
	return r.identify(binary)
}

func (r *release) buildWheel(targets []string, out string) error {
	if err := r.identifyAnyhow(targets[0]); err != nil {
		return err
	}
	binary, notices, err := r.program(targets[0])
	if err != nil {
		return err
	}
	name, content, err := r.wheel(targets[0], binary, notices)
	if err != nil {
		return err
	}
	return save(filepath.Join(out, name), content)
}

func (r *release) printMetadata(targets []string, _ string) error {
	if err := r.identifyAnyhow(targets[0]); err != nil {
		return err
	}
	metadata, err := r.metadata()
	fmt.Printf("%s\n%s", r.version, metadata)
	return err
}

func checkArguments(version string, targets []string) error {
	if version != "" && !regexp.MustCompile(`^v\d+\.\d+\.\d+([-+][\w.+-]+)?$`).MatchString(version) {
		return fmt.Errorf("the version must look like v1.2.3, not %q", version)
	}
	for _, target := range targets {
		if !slices.Contains(strings.Split(allTargets, ","), target) {
			return fmt.Errorf("%q is none of the targets %s", target, allTargets)
		}
	}
	if _, err := os.Stat(program); err != nil {
		return errors.New("run this from the root of the repository")
	}
	return nil
}

func save(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	fmt.Println(path)
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// gatherCommonFiles has a build for this machine write the man pages and the completions.
func (r *release) gatherCommonFiles() error {
	helper, err := r.build("", "manual")
	if err != nil {
		return err
	}
	if err := r.identify(helper); err != nil {
		return err
	}
	pages, err := r.manPages(helper)
	if err != nil {
		return err
	}
	scripts, err := completions(helper)
	if err != nil {
		return err
	}
	texts, err := readFiles(".", "LICENSE", "README.md", "docs", "examples")
	r.files = slices.Concat(scripts, pages, texts)
	return err
}

func (r *release) manPages(helper string) ([]file, error) {
	folder := filepath.Join(r.scratch, "man", "man1")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	dated := []string{"SOURCE_DATE_EPOCH=" + strconv.FormatInt(r.date.Unix(), 10), "TZ=UTC"}
	if _, err := output(dated, helper, "manual", folder); err != nil {
		return nil, err
	}
	return readFiles(r.scratch, "man")
}

func completions(helper string) ([]file, error) {
	var scripts []file
	for _, shell := range []struct{ name, script string }{
		{"bash", "nonclash.bash"}, {"fish", "nonclash.fish"}, {"powershell", "nonclash.ps1"}, {"zsh", "_nonclash"},
	} {
		content, err := output(nil, helper, "completion", shell.name)
		if err != nil {
			return nil, err
		}
		scripts = append(scripts, file{name: "completions/" + shell.script, content: content})
	}
	return scripts, nil
}

// program returns the program for a target, and the notices of what is linked into it.
func (r *release) program(target string) (binary, notices file, err error) {
	binary, notices = file{name: "nonclash", executable: true}, file{name: "THIRD_PARTY_NOTICES"}
	if strings.HasPrefix(target, "windows/") {
		binary.name += ".exe"
	}
	path, err := r.build(target, "")
	if err == nil {
		binary.content, err = os.ReadFile(path)
	}
	if err == nil {
		notices.content, err = thirdPartyNotices(target)
	}
	return binary, notices, err
}

// archive returns the name and the content of a target's archive.
func (r *release) archive(target string, binary, notices file) (name string, content []byte, err error) {
	extension, pack := ".tar.gz", writeTarGz
	if strings.HasPrefix(target, "windows/") {
		extension, pack = ".zip", writeZip
	}
	folder := "nonclash_" + strings.TrimPrefix(r.version, "v") + "_" + strings.ReplaceAll(target, "/", "_")
	var packed bytes.Buffer
	err = pack(&packed, folder, r.date, append([]file{binary, notices}, r.files...))
	return folder + extension, packed.Bytes(), err
}
