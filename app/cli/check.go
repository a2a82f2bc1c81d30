package cli

import (
	"fmt"
	"io"
	"strings"

	"fairta/app/analysis"
	"fairta/app/handout"
	"fairta/storage"
)

func (p program) runCheck(args []string, stdout, stderr io.Writer) int {
	u := newUsage("check", "Scores and explains an allocation made elsewhere: a CSV file with the columns ta and course.", "PROJECT", "ALLOCATION.csv")
	out := outputFlags(u)
	settings := scoreFlags(u)
	if status, proceed := u.parse(args, stdout, stderr); !proceed {
		return status
	}
	if err := out.check(u.Arg(0)); err != nil {
		return u.misused(stderr, err.Error())
	}
	m, err := settings.load(u.Arg(0), stderr)
	if err != nil {
		return fail(stderr, err)
	}
	result, err := checkFile(m, u.Arg(1), stderr)
	if err != nil {
		return fail(stderr, err)
	}
	status := out.export(result, handout.About{Version: p.version, Project: u.Arg(0)}, stderr)
	if out.json {
		return max(status, printJSON(stdout, stderr, newReport(result, nil, false)))
	}
	printResult(stdout, result)
	printWaysForward(stdout, result, nil)
	return status
}

// checkFile refuses an allocation that the project does not allow, since the
// score of a mended one would pass for the score of the file.
func checkFile(m *analysis.Model, path string, stderr io.Writer) (*analysis.Result, error) {
	sheet, err := storage.ReadAllocationFor(path, m.Project)
	if err != nil {
		return nil, err
	}
	say(stderr, sheet.Notices...)
	result, err := analysis.Check(m, sheet)
	if err == nil && len(result.Misfits) > 0 {
		return nil, analysis.Refusal(fmt.Sprintf("%s is not a valid allocation of this project:\n  %s", path, strings.Join(result.Misfits, "\n  ")))
	}
	return result, err
}
