package troika_test

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	troika "github.com/troika-vrp/troika/client-go"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func TestAMalformedTargetIsRefused(t *testing.T) {
	for _, address := range []string{"", "http://127.0.0.1:1", "127.0.0.1:1,", "127.0.0.1:1,127.0.0.1"} {
		if _, err := troika.NewClient(address); err == nil {
			t.Errorf("%q was accepted", address)
		}
	}
}

// selfSigned writes one certificate that serves as the authority, the engine's and the client's.
func selfSigned(t *testing.T, certFile, keyFile string) *tls.Config {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{{127, 0, 0, 1}}}
	template.Subject.CommonName = "test"
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	check(t, err)
	secret, err := x509.MarshalPKCS8PrivateKey(key)
	check(t, err)
	check(t, os.WriteFile(certFile, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), 0o600))
	check(t, os.WriteFile(keyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: secret}), 0o600))
	pair, err := tls.LoadX509KeyPair(certFile, keyFile)
	check(t, err)
	config := &tls.Config{RootCAs: x509.NewCertPool(), Certificates: []tls.Certificate{pair}}
	config.RootCAs.AddCert(pair.Leaf)
	return config
}

func TestMutualTLSWithAToken(t *testing.T) {
	folder := t.TempDir()
	cert, key, token := filepath.Join(folder, "cert"), filepath.Join(folder, "key"), filepath.Join(folder, "token")
	config := selfSigned(t, cert, key)
	check(t, os.WriteFile(token, []byte("sesame"), 0o600))
	address, kill := startEngine("127.0.0.1:0", "--tls-cert", cert, "--tls-key", key, "--tls-client-ca", cert, "--token-file", token)
	defer kill()

	for _, c := range []struct {
		address, token string
		config         *tls.Config
		want           codes.Code
	}{
		{address, "sesame\n", config, codes.OK},
		{address + "," + address, "sesame", config, codes.OK},
		{address, "barley", config, codes.Unauthenticated},
		{address, "sesame", nil, codes.Unavailable},
		{address, "sesame", &tls.Config{RootCAs: config.RootCAs}, codes.Unavailable},
	} {
		options := troika.Options{}
		if c.want == codes.Unavailable {
			options.TimeLimit = time.Millisecond // Leaves no time for retries.
		}
		client := connect(t, c.address, troika.WithTLS(c.config), troika.WithToken(c.token))
		if _, err := client.Solve(t.Context(), line, options); status.Code(err) != c.want {
			t.Errorf("%s with %q: got %v, want %v", c.address, c.token, err, c.want)
		}
	}
}

// occupy holds an engine's only slot until release is called.
func occupy(t *testing.T, client *troika.Client) (release func()) {
	ctx, cancel := context.WithCancel(t.Context())
	solving, started := context.WithCancelCause(t.Context())
	go func() {
		options := troika.Options{TimeLimit: 5 * time.Minute, Threads: 1, OnEvent: func(*troika.Event) { started(nil) }}
		_, err := client.Solve(ctx, hard, options)
		started(err)
	}()
	if <-solving.Done(); context.Cause(solving) != context.Canceled {
		t.Error(context.Cause(solving))
	}
	return cancel
}

func TestSolvesAvoidAFullReplicaAndOutliveALostOne(t *testing.T) {
	folder := t.TempDir()
	busy, killBusy := startEngine("unix://"+folder+"/a", "--max-solves=1", "--max-queued=0")
	defer killBusy()
	doomed, killDoomed := startEngine("unix://"+folder+"/b", "--max-solves=1", "--max-queued=0")
	defer killDoomed()
	direct, both := connect(t, busy), connect(t, busy+","+doomed)
	release := occupy(t, direct)

	_, err := direct.Solve(t.Context(), line, troika.Options{TimeLimit: 10 * time.Millisecond})
	if as[*troika.OverloadedError](t, err).RetryAfter <= 0 {
		t.Error("a full engine gave no delay")
	}

	stop, lost := make(chan struct{}), false
	stopOnce := sync.OnceFunc(func() { close(stop) })
	result, err := both.Solve(t.Context(), hard, troika.Options{
		TimeLimit: 5 * time.Minute,
		Stop:      stop,
		OnRetry:   func(cause error, _ time.Duration) { lost = lost || status.Code(cause) == codes.Unavailable },
		OnEvent: func(event *troika.Event) {
			if event.GetIncumbent() != nil && lost {
				stopOnce()
			} else if event.GetIncumbent() != nil {
				release()
				killDoomed()
			}
		},
	})
	check(t, err)
	checkPlanOnRoads(t, result)
	if !lost {
		t.Error("the solve was never retried")
	}
}
