package export

import (
	"encoding/json"
	"math"
	"strconv"
	"unicode/utf8"

	"lintel/model"
)

// These functions write what package json would, several times as fast, for outputs with millions of values.

// plainInJSON marks the ASCII characters that stand for themselves in a string.
var plainInJSON = func() (plain [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		plain[c] = c != '"' && c != '\\' && c != '<' && c != '>' && c != '&'
	}
	return plain
}()

func appendJSONString(dst []byte, text string) []byte {
	const lineSeparator, paragraphSeparator = '\u2028', '\u2029'

	dst = append(dst, '"')
	copied := 0
	for i := 0; i < len(text); {
		if plainInJSON[text[i]] {
			i++
			continue
		}

		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == '"' || r == '\\':
			dst = append(append(dst, text[copied:i]...), '\\')
			copied = i
		case size == 1 || r == lineSeparator || r == paragraphSeparator:
			quoted, _ := json.Marshal(text[i : i+size]) // a string cannot fail
			dst = append(append(dst, text[copied:i]...), quoted[1:len(quoted)-1]...)
			copied = i + size
		}
		i += size
	}

	return append(append(dst, text[copied:]...), '"')
}

// appendJSONNumber writes null for a number that is not finite.
func appendJSONNumber(dst []byte, number float64) []byte {
	switch size := math.Abs(number); {
	case size == 0 || size >= 1e-6 && size < 1e21:
		return appendPlain(dst, number)
	case !(size <= math.MaxFloat64):
		return append(dst, "null"...)
	}

	// An exponent has no leading zero.
	dst = strconv.AppendFloat(dst, number, 'e', -1, 64)
	if n := len(dst); string(dst[n-4:n-1]) == "e-0" {
		dst = append(dst[:n-2], dst[n-1])
	}
	return dst
}

// appendJSONValue is [model.Value.MarshalJSON].
func appendJSONValue(dst []byte, v *model.Value) []byte {
	switch v.Kind {
	case model.NoValue:
		return append(dst, "null"...)
	case model.NumberValue:
		return appendJSONNumber(dst, v.Number)
	case model.BooleanValue:
		return strconv.AppendBool(dst, v.Number != 0)
	case model.ListValue:
		dst = append(dst, '[')
		for i := range v.Items {
			dst = appendJSONValue(appendComma(dst), &v.Items[i])
		}
		return append(dst, ']')
	}
	return appendJSONString(dst, v.Text)
}

// appendJSONList writes an array, with a function that writes one item.
func appendJSONList[T any](dst []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	dst = append(dst, '[')
	for _, item := range items {
		dst = appendItem(appendComma(dst), item)
	}
	return append(dst, ']')
}

// appendJSONKey starts a member of the object that is open at the end of dst.
func appendJSONKey(dst []byte, key string) []byte {
	return append(appendJSONString(appendComma(dst), key), ':')
}

// appendComma writes a comma, unless dst ends with the start of an object or an array.
func appendComma(dst []byte) []byte {
	if last := dst[len(dst)-1]; last == '{' || last == '[' {
		return dst
	}
	return append(dst, ',')
}
