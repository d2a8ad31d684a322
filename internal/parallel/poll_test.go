package parallel

import (
	"errors"
	"strings"
	"testing"
)

var errUnwanted = errors.New("unwanted")

func caught(work func()) error {
	return Catch(func() error { work(); return nil })
}

// after abandons the work once a channel is closed.
func after(begun <-chan struct{}) Poll {
	return func() error {
		select {
		case <-begun:
			return errUnwanted
		default:
			return nil
		}
	}
}

func TestAwaitLeavesAbandonedWorkToFinish(t *testing.T) {
	begun, release, finished := make(chan struct{}), make(chan struct{}), make(chan struct{})
	err := caught(func() { after(begun).Await(func() { close(begun); <-release; close(finished) }) })
	if !errors.Is(err, errUnwanted) {
		t.Errorf("got %v", err)
	}
	close(release)
	<-finished
	if err := caught(func() { after(nil).Await(func() { panic("fault") }) }); err == nil || !strings.Contains(err.Error(), "fault") {
		t.Errorf("a panic gives %v", err)
	}
}

func TestOnceBeginsAgainAfterBeingAbandoned(t *testing.T) {
	begun, release, calls := make(chan struct{}), make(chan struct{}), 0
	get := Once(func(p Poll) int {
		if calls++; calls == 1 {
			close(begun)
			<-release
		}
		p.Check()
		return calls
	})
	first := make(chan error)
	go func() { first <- caught(func() { get(after(begun)) }) }()
	<-begun
	if err := caught(func() { get(after(begun)) }); !errors.Is(err, errUnwanted) {
		t.Errorf("one who waits gets %v", err)
	}
	if close(release); !errors.Is(<-first, errUnwanted) {
		t.Error("the first caller was not abandoned")
	}
	if second, third := get(nil), get(after(begun)); second != 2 || third != 2 {
		t.Errorf("the values are %d and %d", second, third)
	}
}
