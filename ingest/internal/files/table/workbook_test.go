package table

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"tourkit"
)

// workbook makes an xlsx file whose sheets A, B and C hold the given rows. Style 1 is h:mm, and 2 is 0.00.
func workbook(a, b, c string) string {
	const (
		main          = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		relationships = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
		relations     = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	members := []string{
		"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels", relationships + `<Relationship Id="r" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/styles.xml", `<styleSheet ` + main + `><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="2"/></cellXfs></styleSheet>`,
	}
	var sheets, links string
	for i, rows := range []string{a, b, c} {
		name, number := string(rune('A'+i)), string(rune('1'+i))
		sheets += `<sheet name="` + name + `" sheetId="` + number + `" r:id="` + name + `"/>`
		links += `<Relationship Id="` + name + `" Type="` + relations + `/worksheet" Target="worksheets/sheet` + number + `.xml"/>`
		members = append(members, "xl/worksheets/sheet"+number+".xml", `<worksheet `+main+`><sheetData>`+rows+`</sheetData></worksheet>`)
	}
	return zipped(append(members,
		"xl/workbook.xml", `<workbook `+main+` xmlns:r="`+relations+`"><sheets>`+sheets+`</sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", relationships+links+`</Relationships>`)...)
}

const (
	sheetTitle = `<row r="1"><c r="A1" t="inlineStr"><is><t>Notes</t></is></c></row>`
	sheetTable = sheetTitle + `<row r="3"><c r="A3" t="inlineStr"><is><t>id</t></is></c><c r="B3" t="inlineStr"><is><t>name</t></is></c></row>` +
		`<row r="5"><c r="A5"><v>7.9415041E9</v></c><c r="C5" s="2"><v>51.503324</v></c><c r="D5" s="1"><v>0.0625</v></c></row>`
)

func TestWorkbookGivesStoredValuesFromTheSheetWithTheTable(t *testing.T) {
	content := workbook(sheetTitle, sheetTable, sheetTable)
	wantRows(t, content, "5:7941504100||51.503324|0.0625")

	options, warning := idAndName, ""
	options.Clocks, options.Warn = true, func(message string) { warning = message }
	rows, err := rowsOf(strings.NewReader(content), options)
	if !slices.Equal(rows, []string{"5:7941504100||51.503324|1:30:00"}) || err != nil {
		t.Errorf("with clocks: got %q, %v", rows, err)
	}
	if !strings.Contains(warning, `read sheet "B" and not ["C"]`) {
		t.Errorf("got the warning %q", warning)
	}
}

func TestADamagedWorkbookIsRefusedAndNotCutShort(t *testing.T) {
	damaged := strings.Replace(workbook(sheetTable, "", ""), `<row r="5">`, `<row r="5"<`, 1)
	wantRefusal(t, strings.NewReader(damaged), "damaged")
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sheetTable)
	f.Add(sheetTable + `<row r="9"><c t="s"><v>7</v></c><c s="99"><v>-1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		options := idAndName
		options.Clocks = true
		_, err := rowsOf(strings.NewReader(workbook(rows, "", "")), options)
		if err != nil && !errors.As(err, new(*tourkit.InputError)) && !errors.As(err, new(*NoHeaderError)) {
			t.Errorf("%v is not an input error", err)
		}
	})
}
