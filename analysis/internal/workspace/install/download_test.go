package install

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// proxy is never connected to: Go sends nothing for loopback through a proxy, and no test asks for anything else.
const proxy = "http://127.0.0.1:0"

func TestMain(m *testing.M) {
	os.Setenv("HTTPS_PROXY", proxy)
	os.Setenv("NO_PROXY", "direct.invalid")
	m.Run()
}

var (
	soundRelease = Release{"408", "abc", soundFiles.digest()}
	soundArchive = zipped(tarOf(soundEntries...))
	noPauses     = patience{silence: time.Minute, total: time.Minute, pauses: []time.Duration{0, 0}}
)

func noProgress(int64, int64) {}

func serve(t *testing.T, handler http.HandlerFunc) (address string) {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func sending(body []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.Write(body) }
}

func promising(size int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", fmt.Sprint(size))
		w.Write(soundArchive[:10])
	}
}

func TestProxyVariablesApply(t *testing.T) {
	for address, want := range map[string]string{"https://far.invalid": proxy, "https://direct.invalid": "<nil>"} {
		if got, _ := newTransport().Proxy(httptest.NewRequest(http.MethodGet, address, nil)); fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, want %s", address, got, want)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	closed := httptest.NewServer(nil)
	closed.Close()
	endless := func(w http.ResponseWriter, _ *http.Request) {
		for block := make([]byte, 1<<20); ; {
			if _, err := w.Write(block); err != nil {
				return
			}
		}
	}
	for _, c := range []struct{ want, mirror string }{
		{"may be offline", closed.URL},
		{"404 Not Found", strings.Replace(serve(t, http.NotFound), "//", "//user:secret@", 1)},
		{"cut off after 10 bytes", serve(t, promising(100))},
		{"the archive is cut off", serve(t, sending(soundArchive[:len(soundArchive)/2]))},
		{"not a .tar.gz", serve(t, sending([]byte("<html>Log in to use this network</html>")))},
		{"pinned hash", serve(t, sending(zipped(tarOf(append(soundEntries, "u/pkg/arvo/extra=x")...))))},
		{"larger than the limit", serve(t, promising(maxDownload+1))},
		{"larger than the limit", serve(t, endless)},
		{"redirects", serve(t, http.RedirectHandler("/again", http.StatusFound).ServeHTTP)},
		{"must be an address", "file:///somewhere"},
	} {
		_, err := fetch(t.Context(), soundRelease, c.mirror, noPauses, noProgress)
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestSilenceTimesOut(t *testing.T) {
	silent := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	for _, wait := range []patience{{silence: time.Millisecond, total: time.Minute}, {silence: time.Minute, total: time.Millisecond}} {
		if _, err := fetch(t.Context(), soundRelease, silent, wait, noProgress); err == nil || !strings.Contains(err.Error(), "timed out") {
			t.Errorf("got %v", err)
		}
	}
}

func TestPassingFailuresAreRetried(t *testing.T) {
	var attempts atomic.Int32
	flaky := serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch attempts.Add(1) {
		case 1:
			w.WriteHeader(http.StatusBadGateway)
		case 2:
			promising(100)(w, r)
		default:
			w.Write(soundArchive)
		}
	})
	if _, err := fetch(t.Context(), soundRelease, flaky, noPauses, noProgress); err != nil {
		t.Error(err)
	}
}

func TestInstallsAtOnceAllSucceed(t *testing.T) {
	store, mirror := Store(t.TempDir()), serve(t, sending(soundArchive))
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if _, err := store.Install(t.Context(), soundRelease, mirror, noProgress); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if left, _ := os.ReadDir(string(store)); len(left) != 1 || !store.holds(soundRelease) {
		t.Errorf("got %v", left)
	}
}

func TestCancellingLeavesNothing(t *testing.T) {
	store := Store(t.TempDir())
	ctx, cancel := context.WithCancel(t.Context())
	_, err := store.Install(ctx, soundRelease, serve(t, sending(soundArchive)), func(int64, int64) { cancel() })
	if left, _ := os.ReadDir(string(store)); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("got %v, and left %v", err, left)
	}
}
