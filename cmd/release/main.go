// Release builds the archives of a release and their checksums. Run it from the root of the
// repository:
//
//	go run ./cmd/release [-version v1.2.3] [-targets linux/amd64,...] [-o dist]
//
// One commit and Go version give the same archives, byte for byte.
package main

import (
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*version, strings.Split(*targets, ","), *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(version string, targets []string, out string) error {
	if err := checkArguments(version, targets); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "nonclash-release-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	r := &release{version: version, scratch: scratch}
	if err := r.gatherCommonFiles(); err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := r.archive(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := save(filepath.Join(out, name), archive); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return save(filepath.Join(out, "SHA256SUMS"), sums)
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
	fmt.Println(path)
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// output runs a program with further variables, and returns what it prints.
func output(env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", filepath.Base(name), args[0], err)
	}
	return text, nil
}

// goFor runs the go command for a target, or for this machine if the target is empty.
func goFor(target string, args ...string) ([]byte, error) {
	system, architecture, _ := strings.Cut(target, "/")
	// The levels are the oldest, so that the program runs on every processor of its kind.
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture, "GOAMD64=v1", "GOARM64=v8.0"}
	return output(env, "go", args...)
}

// build returns the path of the program for a target, which the next build overwrites.
func (r *release) build(target, tags string) (string, error) {
	path := filepath.Join(r.scratch, "nonclash.exe")
	_, err := goFor(target, "build", "-trimpath", "-buildvcs=auto", "-tags="+tags,
		"-ldflags=-s -w -X main.releaseVersion="+r.version, "-o", path, program)
	return path, err
}

// identify takes the version and the date from what Go recorded in a build, so that a release
// and "go install" name one commit alike.
func (r *release) identify(binary string) error {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return err
	}
	if r.version == "" {
		r.version = info.Main.Version
		if !strings.HasPrefix(r.version, "v") {
			return errors.New("this is no Git checkout, so -version is needed")
		}
	}
	r.date = time.Now().UTC()
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			r.date, err = time.Parse(time.RFC3339, setting.Value)
		}
	}
	return err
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

// archive returns the name and the content of a target's archive.
func (r *release) archive(target string) (name string, content []byte, err error) {
	binary := file{name: "nonclash", executable: true}
	extension, pack := ".tar.gz", writeTarGz
	if strings.HasPrefix(target, "windows/") {
		binary.name += ".exe"
		extension, pack = ".zip", writeZip
	}
	path, err := r.build(target, "")
	if err != nil {
		return "", nil, err
	}
	binary.content, err = os.ReadFile(path)
	if err != nil {
		return "", nil, err
	}
	notices, err := thirdPartyNotices(target)
	if err != nil {
		return "", nil, err
	}
	folder := "nonclash_" + strings.TrimPrefix(r.version, "v") + "_" + strings.ReplaceAll(target, "/", "_")
	var packed bytes.Buffer
	files := append([]file{binary, {name: "THIRD_PARTY_NOTICES", content: notices}}, r.files...)
	err = pack(&packed, folder, r.date, files)
	return folder + extension, packed.Bytes(), err
}
