package query

import (
	"strconv"
	"strings"

	"lintel/model"
)

// valueKey is equal for values that are the same, to the last digit.
type valueKey struct {
	kind   model.ValueKind
	text   string
	number float64
	unit   *model.Unit
}

func keyOf(v model.Value) valueKey {
	key := valueKey{v.Kind, v.Text, v.Number, v.Unit}
	if v.Kind == model.ListValue {
		key.text = string(appendListKey(nil, v))
	}
	return key
}

func appendListKey(key []byte, list model.Value) []byte {
	for _, item := range list.Items {
		key = append(key, 0, byte(item.Kind))
		key = append(key, item.Text...)
		key = strconv.AppendFloat(key, item.Number, 'b', -1, 64)
		if item.Unit != nil {
			key = append(key, item.Unit.Symbol...)
		}
		key = appendListKey(key, item)
	}
	return append(key, 1)
}

// distinct returns the different values as a [model.List]. It changes the slice.
func distinct(values []model.Value) model.Value {
	seen := map[valueKey]bool{{}: true}
	kept := values[:0]
	for _, v := range values {
		if key := keyOf(v); !seen[key] {
			seen[key] = true
			kept = append(kept, v)
		}
	}
	return model.List(kept)
}

// texts lists the different texts of some items.
func texts[T any](items []T, text func(T) string) model.Value {
	if len(items) == 1 {
		return model.Text(text(items[0]))
	}

	values := make([]model.Value, len(items))
	for i, item := range items {
		values[i] = model.Text(text(item))
	}
	return distinct(values)
}

// cutOrdinal undoes [model.Numbered]. The ordinal is 0 if there is none.
func cutOrdinal(field string) (name string, ordinal int) {
	open := strings.LastIndex(field, " (")
	if open < 0 || !strings.HasSuffix(field, ")") {
		return field, 0
	}

	ordinal, err := strconv.Atoi(field[open+len(" (") : len(field)-1])
	if err != nil || ordinal < 1 {
		return field, 0
	}
	return field[:open], ordinal
}
