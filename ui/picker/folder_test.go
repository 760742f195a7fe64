package picker

import (
	"context"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"
)

func TestADeadShareIsPassedOver(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()

		folder, _ := firstFolder(ctx, []string{"dead/a.ifc", "gone/b.ifc", "plans/c.ifc", "older/d.ifc"}, func(folder string) bool {
			if folder == "dead" {
				<-t.Context().Done()
			}
			return folder != "gone"
		})
		if folder != "plans" {
			t.Errorf("the folder is %q", folder)
		}
	})
}

func TestStartFolderIsThatOfTheLatestFileThatHasOne(t *testing.T) {
	folder := t.TempDir()
	if got := StartFolder([]string{filepath.Join(folder, "gone", "a.ifc"), filepath.Join(folder, "b.ifc")}); got != folder {
		t.Errorf("the folder is %q", got)
	}
}
