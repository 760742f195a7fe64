package export

import "golang.org/x/sys/windows/registry"

// systemDecimalSign reads the user's regional settings, as Excel does.
func systemDecimalSign() rune {
	key, err := registry.OpenKey(registry.CURRENT_USER, `Control Panel\International`, registry.QUERY_VALUE)
	if err != nil {
		return '.'
	}
	defer key.Close()

	if sign, _, err := key.GetStringValue("sDecimal"); err == nil && sign == "," {
		return ','
	}
	return '.'
}
