package importer

// The wordings of headers. See phrase.has for the notation.
const (
	remarkWords = "why|reason*|explain|describe|comment*|remarks|motivation|statement|justif*|upload|cv|resume|signature|" +
		"for information|anything else|feedback"
	otherPeopleWords = "supervisor*|advisor*|adviser*|referee*|reference|mentor*|guardian|father*|mother*|emergency|friend|partner"
	bookkeepingWords = "response id|respondent id|respondent no|submission id|entry id|collector id|response no|response number|" +
		"form id|survey id|response type|ip address|ipaddress|duration|progress|latitude|longitude|distribution channel|user language|external reference|" +
		"external data reference|serial|s no|sr no|sl no|row no|row number|total points|quiz"
	particularsWords = "phone|mobile|telephone|birth*|dob|age|gender|sex|nationality|citizenship|visa|passport|bank|account|" +
		"programme|program|degree|major|hours|credit*|ects|room|enrolment|enrollment|enrolled|class size|students|batch|cohort|hostel"
	calendarWords = "year|semester|term|session|section|status|campus|building|schedule|days|day|slot|level|type|department|dept"
	historyWords  = "taken|took|completed|passed|before|previous*|prior|past|experience*|last year|currently|attending|taught|tutored|already"

	personWords = "ta|tas|student|applicant|candidate|assistant|tutor|grader|demonstrator|gta|gsi|person|scholar|marker|" +
		"etudiant|estudiante|alumno|bewerber*|studierende*|student*"
	numberHeaderWords = "id|ids|no|nr|nbr|num|number|code|identifier|nummer|numero|key"
	studentIDWords    = "roll|rollno|matric*|matrikel*|matricul*|emplid|sid|uin|suid|puid|cwid|usn|prn|nim|npm|studentid|regno|legajo|zid"
	studentIDKinds    = "registration|reg|enrolment|enrollment|admission|entry|university|campus|employee|staff|banner|college|institute|index"
	loginWords        = "netid|net id|username|user name|login|user id|userid|uid|uni|uniqname|utorid|ldap"
	emailWords        = "email|emails|e mail|mail|courriel|correo|mailadresse"
	nameWords         = "name|names|fullname|nom|nombre|nome|naam"
	firstNameWords    = "first name*|given name*|forename*|firstname|vorname|prenom"
	lastNameWords     = "last name|surname|family name|lastname|nachname|familienname|apellido*|nom de famille"
	averageWords      = "gpa|cgpa|cpi|cgpi|wam|overall|cumulative|average|tiebreak*|tie break*|aggregate|durchschnitt*|notendurchschnitt|moyenne|promedio"

	courseWords = "course|courses|module|modules|subject|subjects|class|classes|unit|paper|kurs*|modul*|veranstaltung|lehrveranstaltung|" +
		"fach|cours|matiere|asignatura|curso|materia|coursecode"
	titleWords      = "title|titel|titre|titulo|intitule|description|descr|bezeichnung"
	instructorWords = "instructor*|lecturer*|professor*|prof|teacher*|faculty|coordinator*|convenor|convener|leader|taught by|in charge|" +
		"dozent*|enseignant*|profesor*|responsable"
	seatWords = "seats|seat|slots|positions|posts|places|openings|vacanc*|capacity|capacities|quota|headcount|demand|" +
		"platze|plaetze|stellen|bedarf|anzahl|postes|plazas|cupos"
	needWords   = "need*|requir*|request*|wanted|number|num|no|n|how many|count|allocat*|max|total"
	helperWords = "ta|tas|t as|assistant*|tutor*|grader*|demonstrator*|gta*|gsi*|marker*|hiwi*"

	gradeWords = "grade|grades|mark|marks|result|results|percent*|transcript*|registrar*|noten|note finale|calificacion*|nota|notas"
	wishWords  = "wish*|prefer*|pref|prefs|interest*|keen*|choice*|want*|willing*|like|happy|desir*|enthusias*|bid|bids|priorit*|" +
		"ta utilit*|application*|wunsch*|praferenz*|voeu*|choix"
	ratingWords = "rating*|rate|rated|evaluat*|assess*|recommend*|suitab*|endorse*|bewertung*"
	rankWords   = "rank*|order|ordered|position|place|rang|reihenfolge|classement"
	scoreWords  = "utilit*|score*|points|stars|weight*|rating*|rate|how keen|how interested|how much|how happy|how willing|interest level|" +
		"level of interest|interest|keenness|out of"
)

// guess is what a header alone suggests.
type guess struct {
	role   role
	weight int
	loose  bool
}

// guessRole reads a header that names no course or TA. Rules come in order of
// how little their words could mean anything else.
func guessRole(p phrase) guess {
	short := len(p.words()) <= 4
	switch {
	case p.has(remarkWords) || p.has(otherPeopleWords) || p.has(bookkeepingWords):
		return guess{role: unused}
	case p.has(emailWords) && p.has(instructorWords):
		return guess{role: instructorEmail}
	case p.has(emailWords):
		return guess{role: taEmail, weight: weigh(!p.has("personal|alternat*|private|secondary|recipient")), loose: !p.has(personWords)}
	}
	if g := guessTime(p); g.role != undecided {
		return g
	}
	if g := guessPerson(p, short); g.role != undecided {
		return g
	}
	if g := guessCourse(p, short); g.role != undecided {
		return g
	}
	switch {
	case p.has("threshold*|target*") && short || p.is("k"):
		return guess{role: target}
	case p.is("rule|rules|pin or ban"):
		return guess{role: rule}
	case p.is("setting|settings|parameter|key"):
		return guess{role: settingKey}
	case p.has(averageWords) && p.has("term|semester|sem") && !p.has("cgpa|cpi|overall|cumulative"):
		return guess{role: unused}
	case p.has(averageWords) && !p.has("rating|util"):
		return guess{role: average, weight: weigh(p.has("cgpa|cpi|overall|cumulative|tiebreak"))}
	case p.has(particularsWords) && measureOf(p) == undecided || short && p.has(calendarWords) && measureOf(p) == undecided:
		return guess{role: unused}
	case p.is("code|kurzel|sigle"):
		return guess{role: courseCode, weight: 2, loose: true}
	case p.has("id|identifier") && short:
		return guess{role: taID, weight: 2, loose: true}
	case p.is("no|nr|num|number|nummer|numero"):
		return guess{role: taID, loose: true}
	case p.has(nameWords) && p.has("university|college|school|institut*|company|file") && !p.has("your name|full name"):
		return guess{role: unused}
	case p.has(nameWords) && (short || p.has("your")):
		return guess{role: taName, weight: weigh(!p.has("preferred|nick*|middle|short")) + weigh(p.has("full")), loose: !p.has("full|your")}
	}
	return guess{}
}

func weigh(preferred bool) int {
	if preferred {
		return 1
	}
	return 0
}

func guessTime(p phrase) guess {
	switch {
	case p.is("finished|complete|completed"):
		return guess{role: finished}
	case p.has("timestamp|time stamp|completion time|end date|enddate|submitted|submission time|submission date|submit date|" +
		"zeitstempel|horodateur|marca temporal|carimbo de data*|fertigstellungszeit|heure de fin|hora de finalizacion"):
		return guess{role: submitted, weight: 3}
	case p.has("recorded date|response date|date applied|applied on|application date|created|received|" +
		"date of application|date of submission|last updated|updated at|updated on|date modified"):
		return guess{role: submitted, weight: 2}
	case p.is("date|time|datetime|date time|date and time|datum|start time|start date|startzeit|heure de debut|hora de inicio|last modified time"):
		return guess{role: submitted, weight: weigh(!p.has("modified"))}
	}
	return guess{}
}

func guessPerson(p phrase, short bool) guess {
	ofCourse := p.has(courseWords) || p.has(instructorWords)
	switch {
	case ofCourse || p.has("phone|mobile|contact|number of|no of|how many"):
	case p.has(studentIDWords), p.has(numberHeaderWords) && p.has(studentIDKinds), p.has("student|etudiant|estudiante") && p.has(numberHeaderWords):
		return guess{role: taID, weight: 5}
	case p.has(personWords) && p.has(numberHeaderWords) && short && !p.has("tas|need*|requir*|tutors|assistants|students"), p.has("your") && p.has("id"):
		return guess{role: taID, weight: 4}
	case p.has(loginWords):
		return guess{role: taID, weight: 1}
	case p.has(firstNameWords) && p.has(lastNameWords), p.has("first and last|nom et prenom|vor und nachname"):
		return guess{role: taName, weight: 2}
	case p.has(firstNameWords), p.is("first"):
		return guess{role: firstName, weight: weigh(!p.has("preferred|recipient"))}
	case p.has(lastNameWords), p.is("last"):
		return guess{role: lastName, weight: weigh(!p.has("recipient"))}
	case p.has(personWords) && p.has(nameWords):
		return guess{role: taName, weight: 3}
	case p.is(personWords+"|teaching assistant|applicants|candidates|who|who are you") && !p.is("tas"):
		return guess{role: taID, weight: 3}
	}
	return guess{}
}

func guessCourse(p phrase, short bool) guess {
	switch {
	case p.has("hours|enrol*|students|per week|per ta|ratio"):
	case p.has(helperWords) && (p.has(needWords) || p.has(seatWords)) && !p.has(courseWords+"|"+historyWords),
		p.has(helperWords) && p.has("how many|number of|needed|required|per|count") && !p.has(historyWords),
		p.is("tas|t as|tutors|assistants|teaching assistants|gtas|gsis|markers|graders|demonstrators|tutoren"):
		return guess{role: seats, weight: seatsWeight(p)}
	case p.has(helperWords) && short && p.has("this year|this term|this semester|next year|next term|next semester"):
		return guess{role: seats, weight: 3}
	case p.has(seatWords) && short && !p.has("room"), p.is("c|needed|need|required|number needed|number required|no required|count|how many|cap"):
		return guess{role: seats, weight: 1}
	}
	switch {
	case p.has(instructorWords) && short && measureOf(p) == undecided && !p.has(numberHeaderWords):
		return guess{role: instructor, weight: weigh(!p.is("faculty"))}
	case !short || measureOf(p) != undecided || p.has(historyWords) || p.has(particularsWords) || p.has("level|type|section|of study"):
	case p.has("catalog*") || p.has(courseWords) && p.has(numberHeaderWords):
		return guess{role: courseCode, weight: 3}
	case p.has(titleWords) || p.has(courseWords) && p.has(nameWords) || p.is("kursname|modulname"):
		return guess{role: courseTitle, weight: weigh(!p.has("description")), loose: !p.has(courseWords)}
	case p.has(courseWords):
		return guess{role: courseCode, weight: 1}
	}
	return guess{}
}

// seatsWeight ranks the headers that count TAs: the total, then the need, and last those already found.
func seatsWeight(p phrase) int {
	if p.has("assigned|so far|filled|hired|confirmed|min|minimum") {
		return 2
	}
	return 3 + 2*weigh(p.has("total")) + weigh(p.has("need*|requir*|request*|wanted"))
}

// measureOf says whether words speak of wishes, ratings or grades. It is
// anyValue when they speak of values but not of which, or of more than one kind.
func measureOf(p phrase) role {
	byInstructor := p.has(instructorWords)
	grade := p.has(gradeWords) && !p.has("survey|form") || p.is("g|note")
	wish := p.has(wishWords) || p.is("u")
	rating := p.has(ratingWords) || p.has("course utilit*") || p.is("v")
	vague := p.has("rank*|score*|points|value|values|utilit*")
	switch {
	case byInstructor && (wish || rating || vague), p.has("course utilit*"):
		return ratingValue
	case grade && !wish && !rating:
		return gradeValue
	case wish && !grade && (!rating || p.has("interest*|keen*|prefer*|your")):
		return wishValue
	case rating && !grade && !wish:
		return ratingValue
	case p.has("ta rank*|student rank*|applicant rank*") && p.has("courses"):
		return wishValue
	case grade || wish || rating || vague:
		return anyValue
	}
	return undecided
}
