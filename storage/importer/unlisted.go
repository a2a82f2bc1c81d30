package importer

import "fairta/storage"

// LacksCourseList reports whether the project has no courses, or only those
// that applications or grades have named.
func LacksCourseList(p *storage.Project) bool {
	return len(p.Courses) == 0 || p.Setting(unlistedCoursesSetting) != ""
}

// endStage removes what was only assumed, once the list that settles it has come.
func (d *draft) endStage(ended stage) {
	if d.gotCourseList {
		d.removeUnlistedCourses()
		d.gotCourseList = false
	}
	if ended == doubtfulStage && d.gotApplicants {
		for _, p := range d.tas.all {
			if p.unlisted {
				p.removed = true
				d.notes.warn("These people came from an earlier import of grades or ratings but have not applied, so they were removed.", p.label(), 0)
			}
		}
		d.tas.reindex()
	}
}

// removeUnlistedCourses keeps a course whose seats someone has set, and keeps
// them all if the list lacks most of those applied for: it is then only part of a list.
func (d *draft) removeUnlistedCourses() {
	appliedFor := map[int]bool{}
	for _, l := range d.links {
		if l.now[wishSlot] != "" {
			appliedFor[l.course] = true
		}
	}
	lacking := 0
	for i := range appliedFor {
		lacking += weigh(d.courses.all[i].unlisted)
	}
	for _, c := range d.courses.all {
		switch {
		case !c.unlisted || c.removed:
		case c.Seats != "1" || lacking*2 > len(appliedFor):
			d.notes.warn("These courses came from an earlier import and are not in this course list. They were kept; delete any that are not offered.", c.label(), 0)
		default:
			c.removed, d.options = true, nil
			d.notes.warn("These courses came from an earlier import but are not in the course list, so they were removed, "+
				"with their wishes, ratings and grades.", c.label(), 0)
		}
	}
	d.courses.reindex()
}
