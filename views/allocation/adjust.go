package allocation

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fairta/app/analysis"
	"fairta/solver"
	"fairta/views/look"
)

// proposalRows shows what a change would do, before it is made.
func proposalRows(r *analysis.Result, proposal *analysis.Proposal) []row {
	after := proposal.Result
	tone := look.Info
	switch order := r.Model.Problem.Goal.CompareFairness(after.Report.Score, r.Report.Score); {
	case order < 0:
		tone = look.Good
	case order > 0:
		tone = look.Warning
	}
	rows := []row{{text: analysis.Effect(r, after), strong: true, icon: tone.Icon()}}
	for _, text := range proposal.Notes {
		rows = append(rows, row{text: text, nested: true})
	}
	for _, part := range []struct {
		title      string
		complaints []analysis.Complaint
	}{{"New complaints", proposal.NewComplaints}, {"New envy that pins cause, not counted as complaints", proposal.NewPinEnvy}} {
		if len(part.complaints) > 0 {
			rows = append(rows, heading(part.title))
		}
		for _, complaint := range part.complaints {
			rows = append(rows, row{detail: complaint.Text, nested: true})
		}
	}
	return rows
}

// confirm previews a change of the rules, which allocating again would keep.
func (t *Tab) confirm(label string, r *analysis.Result, proposal *analysis.Proposal, err error) {
	if err != nil {
		t.host.ShowError("That cannot be done", err)
		return
	}
	choices := []look.Choice{
		{Label: "Cancel", Role: look.Cancel},
		{Label: "Confirm", Role: look.Main, Do: func() { t.install(label, r, proposal.Result) }},
	}
	if proposal.Result.Model != r.Model {
		choices = slices.Insert(choices, 1, look.Choice{Label: "Confirm and allocate the rest again", Do: func() {
			if t.install(label, r, proposal.Result) {
				t.Allocate()
			}
		}})
	}
	t.openList(label, proposalRows(r, proposal), choices...)
}

func (t *Tab) openLift(r *analysis.Result, ta, course int) {
	if t.idle() {
		proposal, err := r.PreviewLift(ta, course)
		t.confirm("Lift rule", r, proposal, err)
	}
}

// moveDialog works out a move again at each change of its controls.
type moveDialog struct {
	result   *analysis.Result
	move     analysis.Move
	proposal *analysis.Proposal // nil when the move cannot be made

	others    []int // for each option of other
	other     *look.Select
	swap, pin *look.Check
	effect    *list
	dialog    *look.Dialog
}

// openMove previews moving a TA to a course, in place of someone if it is full.
func (t *Tab) openMove(r *analysis.Result, ta, course int) {
	if !t.idle() {
		return
	}
	if r.Allocation[ta] == course {
		t.openPair(r, ta, course)
		return
	}
	m, own := r.Model, r.Allocation[ta]
	d := &moveDialog{result: r, move: analysis.Move{TA: ta, Course: course}, effect: newList()}
	var options []string
	team := r.Team(course)
	if team.Empty > 0 {
		d.others, options = []int{analysis.Nobody}, []string{"Nobody: take an empty seat"}
	}
	for _, member := range r.LowestFirst(course) {
		d.others = append(d.others, member.TA)
		options = append(options, fmt.Sprintf("%s (%s)", m.TAName(member.TA), member.Details()))
	}
	d.other = look.NewSelect(options, func(string) { d.chooseOther() })
	d.swap = look.NewCheck("Swap: they get the seat in "+shortened(m.CourseName(own)), func(bool) { d.preview() })
	d.pin = look.NewCheck("Pin, so that allocating again keeps the move", func(bool) { d.preview() })
	setVisible(d.swap, own != solver.Unplaced)
	controls := container.NewVBox(container.NewBorder(nil, nil, look.Strong("In place of"), nil, d.other), d.swap, d.pin)
	d.dialog = look.NewDialog(t.host.Window(), fmt.Sprintf("Move %s to %s", m.TAName(ta), m.CourseName(course)),
		container.NewBorder(controls, nil, nil, nil, d.effect),
		look.Choice{Label: "Cancel", Role: look.Cancel},
		look.Choice{Label: "Confirm", Role: look.Main, Do: func() { t.install("Move "+m.TAName(ta), r, d.proposal.Result) }})
	d.dialog.Wanted = fyne.NewSize(listDialogSize.Width, listDialogSize.Height)
	d.other.SetSelectedIndex(0)
	d.dialog.Open()
}

// shortened keeps a long name from widening a control that cannot wrap.
func shortened(name string) string {
	const most = 48
	if letters := []rune(name); len(letters) > most {
		return strings.TrimSpace(string(letters[:most])) + "…"
	}
	return name
}

// chooseOther offers the swap only when the data allows it, as otherwise it takes a pin.
func (d *moveDialog) chooseOther() {
	d.move.Other = d.others[d.other.SelectedIndex()]
	own := d.result.Allocation[d.move.TA]
	setEnabled(d.swap, d.move.Other != analysis.Nobody)
	d.swap.Checked = d.move.Other != analysis.Nobody && d.result.Model.Pair(d.move.Other, own).Allowed()
	d.swap.Refresh()
	d.preview()
}

func (d *moveDialog) preview() {
	d.move.Swap, d.move.Pin = d.swap.Checked, d.pin.Checked
	var err error
	if d.proposal, err = d.result.Preview(d.move); err != nil {
		d.effect.setRows([]row{{text: err.Error(), icon: look.Bad.Icon()}})
	} else {
		d.effect.setRows(proposalRows(d.result, d.proposal))
	}
	setEnabled(d.dialog.Button(look.Main), err == nil)
}
