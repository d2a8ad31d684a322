package librarytest

import (
	"fmt"
	"iter"
	"math"
	"reflect"
)

// badValues yields copies of v with one part made nil, empty or extreme, each with what was done to it.
// It goes through exported fields, pointers and the first element of each list, and leaves v as it is.
func badValues(v reflect.Value, depth int) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		if !v.IsZero() && !yield(" is zero", reflect.Zero(v.Type())) {
			return
		}
		for _, extreme := range extremes(v.Kind()) {
			if !yield(fmt.Sprintf(" is %v", extreme), extreme.Convert(v.Type())) {
				return
			}
		}
		if depth == 0 {
			return
		}
		for name, part := range parts(v) {
			for change, bad := range badValues(part.value, depth-1) {
				if !yield(name+change, part.replace(bad)) {
					return
				}
			}
		}
	}
}

func extremes(kind reflect.Kind) []reflect.Value {
	switch kind {
	case reflect.Int, reflect.Int64:
		return []reflect.Value{reflect.ValueOf(-1), reflect.ValueOf(math.MaxInt), reflect.ValueOf(math.MinInt)}
	case reflect.Float64:
		return []reflect.Value{reflect.ValueOf(-1.0), reflect.ValueOf(math.NaN()), reflect.ValueOf(math.Inf(1))}
	case reflect.String:
		return []reflect.Value{reflect.ValueOf("nonsense")}
	default:
		return nil
	}
}

// part is a piece of a value. Its replace gives a copy of the whole with another piece in its place.
type part struct {
	value   reflect.Value
	replace func(reflect.Value) reflect.Value
}

func parts(v reflect.Value) iter.Seq2[string, part] {
	return func(yield func(string, part) bool) {
		switch v.Kind() {
		case reflect.Pointer:
			target := reflect.Zero(v.Type().Elem())
			if !v.IsNil() {
				target = v.Elem()
			}
			yield("", part{target, func(other reflect.Value) reflect.Value { return copyOf(other).Addr() }})
		case reflect.Slice:
			list := v
			if v.Len() == 0 {
				list = reflect.MakeSlice(v.Type(), 1, 1)
			}
			yield("[0]", part{list.Index(0), func(other reflect.Value) reflect.Value {
				return reflect.AppendSlice(reflect.Append(reflect.Zero(v.Type()), other), list.Slice(1, list.Len()))
			}})
		case reflect.Struct:
			for i := range v.NumField() {
				field := v.Type().Field(i)
				if field.IsExported() && !yield("."+field.Name, part{v.Field(i), func(other reflect.Value) reflect.Value {
					whole := copyOf(v)
					whole.Field(i).Set(other)
					return whole
				}}) {
					return
				}
			}
		}
	}
}

func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}
