package importer

import (
	"testing"

	"fairta/storage"
)

func TestWishesSurviveMisleadingWordings(t *testing.T) {
	for _, test := range []struct{ name, file, want string }{
		{"a row for each application", "Roll no,Course applied for\n1,PH110\n1,PH240\n2,PH330", "1: PH110 = PH240; 2: PH330"},
		{"with a grade", "Roll no,Course applied for,Grade in course\n1,PH110,A\n1,PH240,B\n2,PH330,A", "1: PH110 = PH240; 2: PH330"},
		{"with a rank", "Roll no,Preferred course,Rank\n1,PH110,2\n1,PH240,1\n2,PH330,1", "1: PH240 > PH110; 2: PH330"},
		{"a numbered refusal", "Roll no,1st choice,First course you do NOT want\n1,PH110,PH240", "1: PH110"},
		{"a rule about a choice", "Roll no,1st choice,2nd choice (cannot be your 1st)\n1,PH110,PH240", "1: PH110 > PH240"},
		{"a limit", "Roll no,Select courses (no more than 3)\n1,PH110;PH240", "1: PH110 = PH240"},
		{"an instruction", "Roll no,Which courses would you like? Do not list your own.\n1,PH110;PH240", "1: PH110 = PH240"},
		{"the next choice", "Roll no,Which course would you most like?,What is your next choice?\n1,PH240,PH110", "1: PH240 > PH110"},
		{"a negative question", "Roll no,Courses you would not like [PH110],Courses you would not like [PH240]\n1,Yes,No", "1: PH240"},
		{"a no that agrees", "Roll no,Interest [PH110],Interest [PH240],Interest [PH330]\n1,No problem,Can't wait,No", "1: PH240 > PH110"},
		{"seen but not answered", "Roll no,Rank - PH110,Rank - PH240,Rank - PH330\n1,2,-99,1", "1: PH330 > PH110"},
		{"an application's number", "Application ID,Email,1st choice\n5001,a@x.example,PH110\n5002,a@x.example,PH240", "a@x.example: PH240"},
		{"a form's number", "Form ID,Entry number,Email,1st choice\n7,1,a@x.example,PH110\n7,2,b@x.example,PH240", "a@x.example: PH110; b@x.example: PH240"},
		{"places in words", "Roll no,Interest [PH110],Interest [PH240],Interest [PH330]\n1,Third,First,Second", "1: PH240 > PH330 > PH110"},
		{"levels in brackets", "Roll no,Which do you want? [OK],Which do you want? [Very keen],Which do you want? [Not at all]\n1,PH110,PH240,PH330", "1: PH240 > PH110"},
		{"half the answers unknown", "Roll no,Preferred courses,Acceptable courses\n1,Mechanics,PH240\n2,mech one,PH240", "1: PH110 > PH240; 2: PH240"},
		{"another name for the time", "Last updated,Roll no,1st choice\n2026-10-20,1,PH110\n2026-10-14,1,PH240", "1: PH110"},
		{"another's ID", "Student ID of a friend,Student ID,1st choice\n2,1,PH110", "1: PH110"},
		{"an institution's name", "University name,Name,1st choice\nNorthfield,Sam Lee,PH110", "Sam Lee: PH110"},
		{"a name of one word", "Name,Email\nSukarno,s@x.example\n# wishes.csv\nTA,Course,Wish\nSukarno,PH110,1", "s@x.example: PH110"},
	} {
		t.Run(test.name, func(t *testing.T) {
			plan := imported(t, nil, tablesOf(t, courseList+"# x.csv\n"+test.file))
			expect(t, plan, wishesOf(plan.Project), test.want)
		})
	}
}

func TestWordingsThatCutBothWaysAreAskedAbout(t *testing.T) {
	const applicationRows = "Timestamp,Roll no,Course applied for\n2026-10-14 09:00,1,PH110\n2026-10-14 09:05,1,PH240\n2026-10-14 09:00,2,PH110\n2026-10-14 09:05,2,PH330"
	for file, question := range map[string]string{
		applicationRows: "QUESTION Many TAs have several rows",
		"Roll no,Interest [PH110],Interest [PH240]\n1,Keen but have not taken it,High": "QUESTION Row 2 has “Keen but",
		"Course,PhD TAs needed,UG TAs needed\nPH500,1,2":                               "QUESTION Both “PhD TAs needed” and “UG TAs needed”",
		"Roll no,Course,Grade\n1,PH110,71\n2,PH110,ZZ":                                 "on the scale of the other grades?",
	} {
		expectTold(t, Prepare(&storage.Project{}, tablesOf(t, courseList+"# x.csv\n"+file), nil), question)
	}
	plan := imported(t, nil, tablesOf(t, courseList+"# x.csv\n"+applicationRows), Answer{Topic: ColumnTopic, Table: "x", Subject: "C", Value: "course"})
	expect(t, plan, wishesOf(plan.Project), "1: PH110 = PH240; 2: PH110 = PH330")
}

func TestAScaleInAHeaderIsNotAChoicesNumber(t *testing.T) {
	for _, header := range []string{"Grade (1-10)", "Grade (10 point scale)", "Mark (20)", "Grade /10"} {
		plan := imported(t, nil, tablesOf(t, courseList+"# x.csv\nRoll no,1st choice,"+header+",2nd choice,"+header+"\n1,PH110,7,PH240,9"))
		expect(t, plan, gradesOf(plan.Project), "1/PH110=7 1/PH240=9")
	}
}

func TestRatingsUnderOtherHeadersLeaveTheWishes(t *testing.T) {
	for _, header := range []string{"Course,Score (1-5)", "Course,Supervisor rating", "Course,Instructor feedback score", "Course applied for,Rating"} {
		plan := imported(t, nil, tablesOf(t, courseList+applications+"# ratings.csv\nApplicant,"+header+"\n007,PH110,5\n012,PH110,2"))
		expect(t, plan, ratingsOf(plan.Project)+" "+wishesOf(plan.Project), "007/PH110=5 012/PH110=2 "+ranked)
	}
}

func TestSeatsAreTheNumberNeeded(t *testing.T) {
	for _, columns := range []string{
		"Number of TAs assigned so far,Number of TAs needed\nPH110,0,3",
		"PhD TAs needed,UG TAs needed,Total TAs\nPH110,1,2,3",
		"Capacity,TA count for course\nPH110,25,3",
		"Student places,Teaching assistants\nPH110,25,3",
		"TAs last year,TAs this year\nPH110,5,3",
	} {
		plan := imported(t, nil, tablesOf(t, "# x.csv\nCourse,"+columns))
		expect(t, plan, seatsOf(plan.Project), "PH110=3")
	}
}

func TestFactsAboutAChoiceAreNotCourses(t *testing.T) {
	plan := imported(t, nil, tablesOf(t, "# x.csv\nRoll no,1st choice,Instructor of 1st choice,Term you took your 1st choice\n1,PH110,Dr Rao,Autumn"))
	expect(t, plan, seatsOf(plan.Project), "PH110=1")
}

func TestATermsAverageIsNoTiebreak(t *testing.T) {
	plan := imported(t, nil, tablesOf(t, courseList+"# t.csv\nRoll no,CGPA\n1,3.8\n# x.csv\nRoll no,Course,Grade,Term GPA\n1,PH110,71,2.1\n1,PH240,ABS,3"))
	expect(t, plan, plan.Project.TAs[0].Tiebreak+" "+gradesOf(plan.Project), "3.8 1/PH110=71")
}

func TestGradesAmongOtherColumns(t *testing.T) {
	for file, want := range map[string]string{
		"Roll no,Course,Max marks,Marks obtained\n007,PH110,100,61":                                 "007/PH110=61",
		"Roll no,Course,Grade mode,Grade basis,Grade\n007,PH110,Standard,GRD,A":                     "007/PH110=A",
		"Roll no,Course ID,Course,Grade\n007,10233,PH110,B":                                         "007/PH110=B",
		"Roll no,1st choice (with grade),2nd choice (with grade)\n007,PH110 (A-),Number Theory - B": "007/PH110=A- 007/PH330=B",
		"Roll no,1st choice (with mark)\n007,PH110 (85%)":                                           "007/PH110=85",
	} {
		plan := imported(t, nil, tablesOf(t, courseList+applications+"# x.csv\n"+file))
		expect(t, plan, gradesOf(plan.Project), want)
	}
}

func TestASheetOfGradesForAnotherCourseAddsNoTAs(t *testing.T) {
	sheets, err := Read("grades.xlsx", workbookOf(t, tablesOf(t, "# PH110.csv\nRoll no,Grade\n007,A\n# HI200.csv\nRoll no,Grade\n555,B")))
	must(t, err)
	plan := imported(t, nil, append(sheets, tablesOf(t, courseList+applications)...))
	expect(t, plan, wishesOf(plan.Project)+" "+gradesOf(plan.Project), ranked+" 007/PH110=A")
	expectTold(t, plan, "“HI200” is not in the course list")
}
