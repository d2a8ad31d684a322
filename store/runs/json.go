package runs

import (
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
)

// jsonColumn reads and writes a value as JSON text.
type jsonColumn[Content any] struct{ content *Content }

func asJSON[Content any](content *Content) jsonColumn[Content] { return jsonColumn[Content]{content} }

func (c jsonColumn[Content]) Value() (driver.Value, error) {
	text, err := json.Marshal(c.content)
	return string(text), err
}

func (c jsonColumn[Content]) Scan(stored any) error {
	text, ok := stored.(string)
	if !ok {
		return errors.New("the value is not text")
	}
	if err := json.Unmarshal([]byte(text), c.content); err != nil {
		return fmt.Errorf("the value is not the JSON that was stored: %w", err)
	}
	return nil
}
