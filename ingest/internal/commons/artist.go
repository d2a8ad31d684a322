package commons

import (
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"tourkit/internal/lazyregexp"
)

var (
	// laterHands begins the part of a credit that names those who only handled the file.
	laterHands = lazyregexp.New(`(?i)\b(derivative work|(uploaded|transferred|edited|cropped|retouched|modified|scanned|stitched)\b[^.;]*?\bby)\b`)
	ownWork    = lazyregexp.New(`(?i)^((my )?own( (work|photo(graph)?|picture|image|shot))?|my (work|photo(graph)?|picture)|` +
		`self([ -](made|taken|photographed|published work))?|myself|me|i|(the )?uploader|` +
		`eigene[sr]? (werk|foto|bild|aufnahme|arbeit|fotografie)|selbst( (fotografiert|erstellt|aufgenommen))?|` +
		`(trabajo|obra|foto) propi[oa]|(trabalho|obra) própri[oa]|treball propi|(travail|photo) personnel(le)?|moi-même|opera propria|` +
		`eigen (werk|foto)|eget (arbete|arbejde|verk)|oma teos|praca własna|vlastní dílo|saját munka|собственная работа|власна робота|投稿者自身による(著作物|作品)|自己的作品)$`)
	nobody = lazyregexp.New(`(?i)^((author|photographer|auteur|autore?|fotograa?f|urheber|автор) )?` +
		`(unknown|an[oó]n[iy]m|anoniem|unidentified|unbekannt|inconnu|desconocido|desconhecido|desconegut|onbekend|sconosciuto|ignoto|` +
		`okänd|ukjent|ukendt|tuntematon|nieznany|neznámý|ismeretlen|неизвест|невідом|不明|未知|missing$|` +
		`not (stated|provided|given|known|specified)|no (machine-readable|author)|this (media )?file |see |(n/a|none)$)|\b(lacking|missing) author`)
	// A bare ending in "bot" would take in Talbot and Cabot.
	bot = lazyregexp.New(`(?i:\b(rotate|crop|upload|import|transfer|commons|flickr|wiki|file|image)?bot\b)|Bot($|[^a-z])`)
	// streetImagery names the sites whose pictures a moving camera takes every few metres.
	streetImagery = lazyregexp.New(`(?i)mapillary|kartaview|openstreetcam|panoramax`)
	// trimmings are the words around a name.
	trimmings = lazyregexp.New(`(?i)^((photo(graph)?|foto|picture|image)( taken)? by|(photo(graph(er)?)?|foto|author|user) ?:|by |©|\(c\)|\s)+|\s*\(talk\b.*$`)

	// userPage matches the title of a person's page on the larger wikis, or of a page below it.
	userPage = lazyregexp.New(`^(?::?[a-z-]+:)*(?:(?i:User(?:[ _]talk)?|Creator|Benutzer(?:in)?|Utilisat(?:eur|rice)|Usu[aá]ri[oa]|Utente|Gebruiker|Wikipedysta|Участник|利用者):|Special:Contributions/)([^/]+)`)
	// profile matches a person's address at the sites that bots copy from.
	profile    = lazyregexp.New(`\b(flickr)\.com/(?:people|photos)/([^/?#]+)|\b(panoramio)\.com/user/(\d+)|\b(geograph)[a-z.-]+/profile/(\d+)|\b(500px)\.com/(?:p/)?([^/?#]+)/?$`)
	flickrNSID = lazyregexp.New(`^\d+@N\d+$`)
)

// photographer gives the user id of the person whom a file's Artist field names,
// or nothing. The uploader counts only where the field says "own work": bots and
// a few people upload for thousands, who would become one tireless traveller.
func photographer(artist, uploader string) string {
	field := readMarkup(artist)
	if cut := laterHands().FindStringIndex(field.text); cut != nil {
		field.text = field.text[:cut[0]]
	}
	// A link is the surer name, since its text changes with a signature or a home town.
	for _, link := range field.links {
		if id := linkedPerson(link.href); id != "" && link.at < len(field.text) {
			return id
		}
	}
	name := strings.Trim(trimmings().ReplaceAllString(squeeze(field.text), ""), " .,;:(-")
	if ownWork().MatchString(name) {
		name = uploader
	}
	if nobody().MatchString(name) {
		return ""
	}
	return wikiUser(name)
}

func linkedPerson(href string) string {
	address, err := url.Parse(href)
	if err != nil {
		return ""
	}
	title, isPage := strings.CutPrefix(address.Path, "/wiki/")
	if !isPage {
		title = address.Query().Get("title") // That of a page that is not yet written.
	}
	if match := userPage().FindStringSubmatch(title); match != nil {
		return wikiUser(match[1])
	}
	// The path of an archived page holds its first address.
	match := profile().FindStringSubmatch(address.Host + address.Path)
	for i := 1; i < len(match); i += 2 {
		switch site, name := match[i], match[i+1]; {
		case flickrNSID().MatchString(name):
			return name // As the Flickr crawl knows the same person.
		case site != "":
			return site + ":" + strings.ToLower(name)
		}
	}
	return ""
}

// wikiUser spells a name as MediaWiki does. It gives nothing for a bot.
func wikiUser(name string) string {
	name = squeeze(strings.ReplaceAll(name, "_", " "))
	if !strings.ContainsFunc(name, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) || bot().MatchString(name) {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return prefix + string(unicode.ToUpper(first)) + name[size:]
}
