package scripts

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestMissingPackagesAreInstalled runs packages.sh where every program that matters is a stand-in.
func TestMissingPackagesAreInstalled(t *testing.T) {
	const (
		install = "apt-get install -y -qq --no-install-recommends dpkg-dev nsis"
		advice  = "As root, run: apt-get update && apt-get install --no-install-recommends dpkg-dev nsis"
	)
	for name, c := range map[string]struct {
		programs map[string]string
		want     string
		fails    bool
	}{
		"root":             {map[string]string{"id": "echo 0"}, "\n" + install, false},
		"sudo":             {map[string]string{"sudo": `printf 'sudo '; "$@"`}, "sudo " + install, false},
		"old lists":        {map[string]string{"id": "echo 0", "apt-get": `echo apt-get "$@"; [ $1 != update ]`}, install, false},
		"no sudo":          {nil, advice, true},
		"sudo refuses":     {map[string]string{"sudo": "exit 1"}, advice, true},
		"nothing missing":  {map[string]string{"dpkg-query": "echo installed nsis dpkg-dev g++-mingw-w64-x86-64-posix"}, "", false},
		"other processors": {map[string]string{"uname": `[ $# = 0 ] && echo Linux || echo aarch64`}, "only for x86-64", true},
	} {
		bin := t.TempDir()
		for _, tool := range []string{"sed", "tr", "grep", "env"} {
			if path, err := exec.LookPath(tool); err != nil || os.Symlink(path, filepath.Join(bin, tool)) != nil {
				t.Fatal("cannot link ", tool)
			}
		}
		for _, programs := range []map[string]string{{
			"id":         "echo 1000",
			"uname":      `[ $# = 0 ] && echo Linux || echo x86_64`,
			"apt-get":    `echo apt-get "$@"`,
			"dpkg-query": "echo 'installed other g++-mingw-w64-x86-64-posix (= 1)'; echo config-files nsis",
		}, c.programs} {
			for program, text := range programs {
				if err := os.WriteFile(filepath.Join(bin, program), []byte("#!/bin/sh\n"+text+"\n"), 0o755); err != nil {
					t.Fatal(err)
				}
			}
		}
		run := exec.Command("scripts/packages.sh", "dist")
		run.Dir, run.Env = "..", []string{"PATH=" + bin}
		output, err := run.CombinedOutput()
		if (err != nil) != c.fails || !strings.Contains(string(output), c.want) || c.want == "" && len(output) > 0 {
			t.Errorf("%s: got %v and %q, want %q", name, err, output, c.want)
		}
	}
}
