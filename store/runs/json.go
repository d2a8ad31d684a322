package runs

import (
	"database/sql/driver"
	"encoding/json"
)

// jsonColumn writes a value as JSON text.
type jsonColumn[Content any] struct{ content *Content }

func asJSON[Content any](content *Content) jsonColumn[Content] { return jsonColumn[Content]{content} }

func (c jsonColumn[Content]) Value() (driver.Value, error) {
	text, err := json.Marshal(c.content)
	return string(text), err
}

// listValue stores a nil list as [], not as null.
func listValue(list []string) driver.Value { return asJSON(new(append([]string{}, list...))) }
