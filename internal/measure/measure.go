//go:build unix

// Package measure runs programs for the benchmarks, and records what they cost.
package measure

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// Cost is what one process took, and what it printed.
type Cost struct {
	Wall, CPU time.Duration
	PeakMB    float64
	Output    string
}

// Run also gives the cost of a program that starts and then fails.
func Run(ctx context.Context, program string, args ...string) (Cost, error) {
	command := exec.CommandContext(ctx, program, args...)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	start := time.Now()
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", command, err, &stderr)
	}
	state := command.ProcessState
	if state == nil {
		return Cost{}, err
	}
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return Cost{time.Since(start), state.UserTime() + state.SystemTime(), peak / 1e6, strings.TrimSpace(string(output))}, err
}

// BuildTourkit builds the program into a folder, from the top of the module.
func BuildTourkit(ctx context.Context, dir string) (program string, err error) {
	program = filepath.Join(dir, "tourkit")
	_, err = Run(ctx, "go", "build", "-o", program, "./cmd/tourkit")
	return program, err
}
