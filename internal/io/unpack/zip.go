package unpack

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// IsZip reports whether data is a zip archive, as a workbook is too.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// soleMember returns the one file of a zip archive. It returns nil for anything else that may
// have a reader: a document that is stored as an archive, or one too damaged to tell.
func soleMember(data []byte) (*zip.File, error) {
	if !IsZip(data) {
		return nil, nil
	}
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil || slices.ContainsFunc(archive.File, isPartOfDocument) {
		return nil, nil
	}
	files := slices.DeleteFunc(slices.Clone(archive.File), isClutter)
	switch {
	case len(files) == 0:
		return nil, errors.New("the zip archive holds no file")
	case len(files) > 1:
		return nil, fmt.Errorf("the zip archive holds %d files, among them %.60q and %.60q; "+
			"unpack it and name one, or pipe one from unzip -p", len(files), files[0].Name, files[1].Name)
	case files[0].Flags&encryptedFlag != 0:
		return nil, errors.New("the zip archive is encrypted; unpack it first")
	}
	return files[0], nil
}

// encryptedFlag is the first bit of an entry's general-purpose flags.
const encryptedFlag = 1

func slashed(file *zip.File) string { return strings.ReplaceAll(file.Name, `\`, "/") }

// isPartOfDocument recognises the entries of Office Open XML and of OpenDocument.
func isPartOfDocument(file *zip.File) bool {
	switch strings.ToLower(strings.TrimPrefix(slashed(file), "/")) {
	case "[content_types].xml", "_rels/.rels", "xl/workbook.xml", "mimetype":
		return true
	}
	return false
}

// isClutter recognises folders, and what macOS and Windows put into an archive unasked.
func isClutter(file *zip.File) bool {
	name := slashed(file)
	base := path.Base(name)
	isFolder := strings.HasSuffix(name, "/")
	isResourceFork := strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, "._")
	return isFolder || isResourceFork || base == ".DS_Store" || base == "Thumbs.db" || base == "desktop.ini"
}

// ExpandMember returns the content of a file of a zip archive.
func ExpandMember(ctx context.Context, file *zip.File, limit int64) ([]byte, error) {
	const largestBelieved = 16 << 20 // of the sizes that a header claims, before any is checked
	if file.UncompressedSize64 > uint64(limit) {
		return nil, ErrTooLarge
	}
	size := int64(min(file.CompressedSize64, file.UncompressedSize64, largestBelieved))
	data, err := Expand(ctx, func() (io.ReadCloser, error) { return file.Open() }, size, limit)
	if err != nil && !errors.Is(err, ErrTooLarge) && ctx.Err() == nil {
		return nil, fmt.Errorf("the zip archive is damaged, or packed in an unusual way: %w", err)
	}
	return data, err
}
