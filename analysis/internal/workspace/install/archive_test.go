package install

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"reflect"
	"strings"
	"testing"
)

// tarOf packs entries: "path=content", "link->target" or "hard link=>target".
func tarOf(entries ...string) []byte {
	var packed bytes.Buffer
	writer := tar.NewWriter(&packed)
	writer.WriteHeader(&tar.Header{Typeflag: tar.TypeXGlobalHeader, PAXRecords: map[string]string{"comment": "a commit"}})
	for _, entry := range entries {
		if name, target, ok := strings.Cut(entry, "->"); ok {
			writer.WriteHeader(&tar.Header{Name: name, Typeflag: tar.TypeSymlink, Linkname: target})
		} else if name, target, ok := strings.Cut(entry, "=>"); ok {
			writer.WriteHeader(&tar.Header{Name: name, Typeflag: tar.TypeLink, Linkname: target})
		} else {
			name, content, _ := strings.Cut(entry, "=")
			writer.WriteHeader(&tar.Header{Name: name, Size: int64(len(content))})
			writer.Write([]byte(content))
		}
	}
	writer.Close()
	return packed.Bytes()
}

func zipped(raw []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	writer.Write(raw)
	writer.Close()
	return packed.Bytes()
}

var soundEntries = []string{
	"u/README=not kept", "u/elsewhere->/not/followed", "u/pkg/arvo/.ignore=hidden", "u/pkg/arvo/sys/a.hoon=a",
	"u/pkg/arvo/lib/b.hoon->../../base-dev/lib/b.hoon", "u/pkg/arvo/lib/again.hoon->b.hoon", "u/pkg/arvo/sur->../base-dev/sur",
	"u/pkg/base-dev/lib/b.hoon=b", "u/pkg/base-dev/lib/unlinked.hoon=not kept", "u/pkg/base-dev/sur/c.hoon->../lib/b.hoon",
}

var soundFiles = files{"sys/a.hoon": []byte("a"), "lib/b.hoon": []byte("b"), "lib/again.hoon": []byte("b"), "sur/c.hoon": []byte("b")}

func TestLinksBecomeFiles(t *testing.T) {
	if got, err := unpack(zipped(tarOf(soundEntries...))); err != nil || !reflect.DeepEqual(got, soundFiles) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadArchivesAreRefused(t *testing.T) {
	doubling := []string{"u/pkg/arvo/a->../../0", "u/15/file="}
	for level := range 15 {
		for _, name := range "abcd" {
			doubling = append(doubling, fmt.Sprintf("u/%d/%c->../%d", level, name, level+1))
		}
	}
	for _, c := range []struct {
		want    string
		entries []string
	}{
		{"leaves its folder", []string{"u/pkg/arvo/../../../../evil=x"}},
		{"leaves its folder", []string{"/evil=x"}},
		{"leaves its folder", []string{`u/pkg/arvo/..\..\evil=x`}},
		{"leaves the archive", []string{"u/pkg/arvo/a->../../../outside"}},
		{"leaves the archive", []string{"u/pkg/arvo/a->/outside"}},
		{"leads to nothing", []string{"u/pkg/arvo/a->b"}},
		{"circle", []string{"u/pkg/arvo/a->b", "u/pkg/arvo/b->a"}},
		{"circle", []string{"u/pkg/arvo/a->."}},
		{"on top of another", []string{"u/pkg/arvo/a->..", "u/pkg/arvo/a/b=x"}},
		{"neither a file", []string{"u/pkg/arvo/a=>/outside"}},
		{"has no folder", []string{"u/README=x"}},
		{"limit", doubling},
	} {
		if _, err := unpack(zipped(tarOf(c.entries...))); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.100q: got %v, want %q", c.entries, err, c.want)
		}
	}
	var huge bytes.Buffer
	tar.NewWriter(&huge).WriteHeader(&tar.Header{Name: "u/pkg/arvo/a", Size: 1 << 40})
	if _, err := unpackTar(&huge); err != errTooLarge {
		t.Errorf("got %v", err)
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(tarOf(soundEntries...))
	f.Add(tarOf("u/pkg/arvo/a->..", "u/pkg/b=x"))
	f.Fuzz(func(t *testing.T, archive []byte) { checkUnpacked(t, archive) })
}

// FuzzEntries gets past the checksums of tar's headers, which stop most changes to the bytes of an archive.
func FuzzEntries(f *testing.F) {
	f.Add(strings.Join(soundEntries, "\n"))
	f.Fuzz(func(t *testing.T, entries string) { checkUnpacked(t, tarOf(strings.Split(entries, "\n")...)) })
}

func checkUnpacked(t *testing.T, archive []byte) {
	kept, _ := unpackTar(bytes.NewReader(archive))
	for name := range kept {
		if !fs.ValidPath(name) || strings.Contains(name, `\`) || strings.Contains("/"+name, "/.") {
			t.Errorf("%q would be written", name)
		}
	}
}
