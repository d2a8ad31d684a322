package hours

import (
	"strings"
	"time"
)

// meaning is what a word or sign stands for.
type meaning struct {
	kind  kind
	value int
}

// spellings has the syntax's own words first, then those that mappers write in their
// place. A short form that means different days in two languages is German, or left out.
var spellings = map[meaning]string{
	{weekday, int(time.Monday)}:    "mo m mon monday mondays montag montags lunes lundi lunedi lun maandag mandag segunda",
	{weekday, int(time.Tuesday)}:   "tu tue tues tuesday tuesdays di dienstag dienstags martes mardi martedi dinsdag tirsdag terca",
	{weekday, int(time.Wednesday)}: "we w wed weds wednesday wednesdays mi mittwoch mittwochs miercoles mie mercredi mercoledi mer woensdag onsdag quarta",
	{weekday, int(time.Thursday)}:  "th thu thur thurs thursday thursdays do donnerstag donnerstags jueves jue jeudi jeu giovedi gio donderdag torsdag quinta",
	{weekday, int(time.Friday)}:    "fr f fri friday fridays freitag freitags viernes vie vendredi venerdi ven vrijdag fredag sexta",
	{weekday, int(time.Saturday)}:  "sa sat saturday saturdays samstag samstags sabado sabados sab samedi sam sabato zaterdag lordag",
	{weekday, int(time.Sunday)}:    "su sun sunday sundays so sonntag sonntags domingo domingos dom dimanche dim domenica zondag sondag",

	{month, 1}:  "jan january januar enero ene janvier gennaio janeiro",
	{month, 2}:  "feb february februar febrero fevrier febbraio fevereiro",
	{month, 3}:  "mar march marz mrz marzo mars marco",
	{month, 4}:  "apr april abril abr avril aprile",
	{month, 5}:  "may mai mayo maggio maio",
	{month, 6}:  "jun june juni junio juin giugno junho",
	{month, 7}:  "jul july juli julio juillet luglio julho",
	{month, 8}:  "aug august agosto ago aout",
	{month, 9}:  "sep sept september septiembre septembre settembre setembro",
	{month, 10}: "oct october okt oktober octubre octobre ottobre outubro",
	{month, 11}: "nov november noviembre novembre novembro",
	{month, 12}: "dec december dez dezember diciembre dic decembre dicembre dezembro",

	{easter, 0}:        "easter ostern",
	{week, 0}:          "week weeks kw",
	{dayUnit, 0}:       "day days",
	{publicHoliday, 0}: "ph holiday holidays feiertag feiertage feiertags festivo festivos festivi feries feriados",
	{schoolHoliday, 0}: "sh",

	{sun, 5*hour + 30*minute}:  "dawn",
	{sun, 6 * hour}:            "sunrise",
	{sun, 18 * hour}:           "sunset sundown",
	{sun, 18*hour + 30*minute}: "dusk",
	{clock, 12 * hour}:         "noon midday",
	{clock, 0}:                 "midnight",
	{meridiem, 0}:              "am",
	{meridiem, 12 * hour}:      "pm",
	{always, 0}:                "always nonstop",

	{open, 0}:    "open geoffnet abierto ouvert aperto aberto",
	{closed, 0}:  "off closed geschlossen ruhetag cerrado ferme chiuso fechado gesloten stengt",
	{unknown, 0}: "unknown",

	{dash, 0}:      "- – — ‐ ‑ ‒ − ー ~ 〜 to till until through thru bis a al au as",
	{comma, 0}:     ", 、 & and und y et e",
	{semicolon, 0}: "; |",
	{fallback, 0}:  "||",
	{colon, 0}:     ":",
	{plus, 0}:      "+",
	{slash, 0}:     "/",
	{bracket, 0}:   "[",
	{unbracket, 0}: "]",
	{paren, 0}:     "(",
	{unparen, 0}:   ")",
	{filler, 0}:    ". h hr hrs uhr from on von de du dalle public bank",
}

// shorthands are words for several tokens.
var shorthands = map[string]string{
	"daily": "mo - su", "everyday": "mo - su", "taglich": "mo - su",
	"weekdays": "mo - fr", "weekday": "mo - fr", "weekends": "sa - su", "weekend": "sa - su",
}

var vocabulary = func() map[string][]meaning {
	words := map[string][]meaning{}
	for m, list := range spellings {
		for word := range strings.FieldsSeq(list) {
			words[word] = []meaning{m}
		}
	}
	for shorthand, list := range shorthands {
		for word := range strings.FieldsSeq(list) {
			words[shorthand] = append(words[shorthand], words[word]...)
		}
	}
	return words
}()
