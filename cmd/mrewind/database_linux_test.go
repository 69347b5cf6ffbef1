package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"mrewind/engine/enginetest/gtm"
	"mrewind/tracer"
)

// Each turn counts under a lock, and makes a transfer in a transaction. The counter is
// written before the worker's own tally, so a worker that dies leaves it at most 1 ahead.
const bank = `bank ;
work for turn=1:1 quit:$get(^stop)  do  if $zcmdline=turn hang .001 write $job," is under way",!
 . lock +^count set ^count=^count+1,^tally($job)=turn lock -^count
 . set from=$random(4),to=$random(4),amount=$random(50)
 . tstart () set ^account(from)=^account(from)-amount,^account(to)=^account(to)+amount
 . set ^transfers=^transfers+1,^made($job)=turn tcommit
 . hang:$zcmdline="" .001
 quit
open kill ^stop,^tally,^made set (^count,^transfers)=0 for i=0:1:3 set ^account(i)=100
 quit
audit lock +^count:20 write $test," ",$$sum("^account")," ",^transfers-$$sum("^made")," ",^count-$$sum("^tally")
 quit
sum(name) set (k,n)="" for  set k=$order(@name@(k)) quit:k=""  set n=n+@name@(k)
 quit n
`

// awaitEnd waits for a process that is not this one's child.
func awaitEnd(t *testing.T, handle int) {
	t.Helper()
	const limit = 60_000 // milliseconds
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(handle), Events: unix.POLLIN}}, limit)
		if n == 1 {
			return
		} else if !errors.Is(err, unix.EINTR) {
			t.Fatalf("the agent lives on: %v", err)
		}
	}
}

func newGTM(t *testing.T, routines ...string) *gtm.System {
	system, err := gtm.New(t.Context(), t.TempDir(), routines...)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	(&process{t: t}).must(err)
	return system
}

// The README marks this transcript otherwise than the rest, since it needs GT.M.
func TestTheExampleOfADatabase(t *testing.T) {
	newGTM(t)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	checkTranscripts(t, "README.md", "shell-session")
}

func TestSharedModeLosesNoUpdateBesideGTM(t *testing.T) {
	folder := t.TempDir()
	system, check := newGTM(t, folder), (&process{t: t}).must
	check(os.WriteFile(filepath.Join(folder, "bank.m"), []byte(bank), 0o600))
	random := rand.New(rand.NewPCG(13, 2))
	for round := range 6 {
		check(system.Command(t.Context(), "open^bank").Run())
		others := []*exec.Cmd{system.Command(t.Context(), "work^bank"), system.Command(t.Context(), "work^bank")}
		for _, other := range others {
			check(other.Start())
		}
		trace := filepath.Join(t.TempDir(), "bank.mtrace")
		p := startOnPipes(t, "record", "work^bank", "-o", trace, "--database", system.Direct(), "--database-mode", "shared", "--", strconv.Itoa(5+random.IntN(60)))
		var agent int
		_, err := fmt.Fscanf(p.out, "%d is under way", &agent)
		check(err)
		handle, err := unix.PidfdOpen(agent, 0)
		check(err)

		victim, status := []string{"nobody", "mrewind", "the agent"}[round%3], 0
		switch victim {
		case "mrewind":
			check(p.command.Process.Kill())
			status = -1
		case "the agent":
			// SIGKILL can damage any GT.M database, whoever started the process.
			check(unix.PidfdSendSignal(handle, syscall.SIGTERM, nil, 0))
			status = 1
		}
		if victim != "nobody" {
			awaitEnd(t, handle)
		}
		check(system.Command(t.Context(), "%XCMD", "set ^stop=1").Run())
		if _ = p.command.Wait(); p.command.ProcessState.ExitCode() != status {
			t.Errorf("with %s killed: %v", victim, p.command.ProcessState)
		}
		awaitEnd(t, handle)
		check(errors.Join(unix.Close(handle), others[0].Wait(), others[1].Wait()))

		audit, err := system.Command(t.Context(), "audit^bank").Output()
		if got := strings.TrimSpace(string(audit)); err != nil || got != "1 400 0 0" && (victim == "nobody" || got != "1 400 0 1") {
			t.Errorf("with %s killed, the lock, the money and the two differences are %s: %v", victim, got, err)
		}
		// A recording that is killed at once may not have written its first step.
		if info, err := tracer.Describe(trace); err != nil || info.Steps == 0 && victim != "mrewind" {
			t.Errorf("with %s killed: %+v, %v", victim, info, err)
		} else if info.Steps > 0 {
			if verdict, err := tracer.Verify(t.Context(), trace); err != nil || verdict.Difference != nil {
				t.Errorf("with %s killed: %+v, %v", victim, verdict.Difference, err)
			}
		}
	}
}
