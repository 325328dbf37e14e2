package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func TestArgumentsAreCheckedBeforeAnyBuild(t *testing.T) {
	for want, args := range map[string][2]string{
		"must look like v1.2.3":  {"1.2", "linux/amd64"},
		"is none of the targets": {"v1.2.3", "linux"},
		"root of the repository": {"v1.2.3-rc.1", "darwin/arm64"},
	} {
		if err := run((*release).buildAll, args[0], args[1:], t.TempDir()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", args, err, want)
		}
	}
}

func TestZipHoldsTheFilesInOneFolder(t *testing.T) {
	var packed bytes.Buffer
	files := []file{{"run", []byte("a"), true}, {"man/page", []byte("b"), false}}
	if err := writeZip(&packed, "top", time.Unix(1e9, 0), files); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if content, err := fs.ReadFile(archive, "top/man/page"); string(content) != "b" || archive.File[0].Mode() != 0o755 {
		t.Errorf("got %q, %v and the mode %v", content, err, archive.File[0].Mode())
	}
}

func TestNoticesAreFoundWhereverTheyLie(t *testing.T) {
	root, tree := t.TempDir(), fstest.MapFS{}
	for _, name := range []string{
		"dep/LICENSE", "dep/THIRD_PARTY_LICENSES/Boost", "dep/used/license.go", "dep/used/assets/lib.LICENSE.txt",
		"dep/unused/LICENSE", "bare/code.go",
	} {
		tree[name] = &fstest.MapFile{}
	}
	if err := os.CopyFS(root, tree); err != nil {
		t.Fatal(err)
	}
	titles := map[string]string{}
	dep := &module{Path: "dep", Version: "v1", Dir: root + "/dep"}
	err := linkedPackage{root + "/dep/used", []string{"assets/lib.js"}, dep}.findNotices(titles)
	want := []string{"dep@v1/LICENSE", "dep@v1/THIRD_PARTY_LICENSES/Boost", "dep@v1/used/assets/lib.LICENSE.txt"}
	if got := slices.Sorted(maps.Keys(titles)); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
	bare := linkedPackage{Dir: root + "/bare", Module: &module{Path: "bare", Dir: root + "/bare"}}
	if err := bare.findNotices(titles); err == nil {
		t.Error("a module with no licence was accepted")
	}
}

func TestEachTargetHasAWheelWithAValidVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.2.3": "1.2.3", "v1.2.3-rc.1": "1.2.3rc1", "v1.2.3-beta2+dirty": "1.2.3b2+dirty", "v0.0.1-ci": "0.0.1.dev0+ci",
		"v1.2.4-0.20260102030405-001234567890": "1.2.4.dev0+0.20260102030405.1234567890", unknownVersion: "0.0.0+unknown",
	} {
		if got := pythonVersion(version); got != want {
			t.Errorf("%s becomes %s, not %s", version, got, want)
		}
	}
	t.Chdir("../..")
	r, names := release{version: "v1.2.3", date: time.Unix(1e9, 0)}, map[string]bool{}
	for target := range strings.SplitSeq(allTargets, ",") {
		name, content, err := r.wheel(target, file{"nonclash", []byte("a"), true}, file{name: "NOTICES"})
		if err != nil || names[name] || strings.HasSuffix(name, "-.whl") {
			t.Fatalf("%s: %s, %v", target, name, err)
		}
		names[name] = true
		archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content)))
		listed, err := fs.ReadFile(archive, "nonclash-1.2.3.dist-info/RECORD")
		if err != nil || bytes.Count(listed, []byte("\n")) != len(archive.File) || !bytes.Contains(listed, []byte("nonclash/bin/nonclash,")) {
			t.Errorf("%s lists %s, %v", name, listed, err)
		}
	}
}
