package dbfile

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/mattn/go-sqlite3"
)

const (
	retryPause = 20 * time.Millisecond
	// quietWait is how long a wait lasts before it is worth a mention.
	quietWait = time.Second
)

// patiently repeats attempt while another program holds the lock it needs.
func (db *DB) patiently(ctx context.Context, attempt func() error) error {
	start, told := time.Now(), db.config.OnWait == nil
	for ctx.Err() == nil {
		err := attempt()
		switch waited := time.Since(start); {
		case !isCode(err, sqlite3.ErrBusy):
			return err
		case waited >= db.config.Patience:
			return fmt.Errorf("%s is busy: %s is writing to it; gave up after %v, so try again when that has finished", db.path, db.writer(), db.config.Patience)
		case waited >= quietWait && !told:
			told = true
			db.config.OnWait(db.writer())
		}
		time.Sleep(retryPause)
	}
	return ctx.Err()
}

// writerNote says who holds the write lock. It is a file beside the database,
// because nothing inside a transaction can be seen until it ends.
type writerNote struct {
	Command string    `json:"command"`
	PID     int       `json:"pid"`
	Since   time.Time `json:"since"`
}

func (db *DB) notePath() string { return db.file + "-writer" }

// announce leaves a note until withdraw is called. The note is only a courtesy,
// so failing to write it stops nothing.
func (db *DB) announce() (withdraw func()) {
	note, _ := json.Marshal(writerNote{Command: db.config.Program, PID: os.Getpid(), Since: time.Now()})
	_ = os.Remove(db.notePath())
	if file, err := os.OpenFile(db.notePath(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
		_, _ = file.Write(note)
		_ = file.Close()
	}
	return func() {
		// The lock is already free, and the note may be the next writer's.
		if current, _ := os.ReadFile(db.notePath()); len(current) == 0 || string(current) == string(note) {
			_ = os.Remove(db.notePath())
		}
	}
}

func (db *DB) writer() string {
	var note writerNote
	text, _ := os.ReadFile(db.notePath())
	if json.Unmarshal(text, &note) != nil || !running(note.PID) {
		return "another program, such as a sqlite3 shell with an open transaction,"
	}
	return fmt.Sprintf("'%s' (process %d, since %s)", note.Command, note.PID, note.Since.Local().Format(time.TimeOnly))
}
