package coordination

import (
	"lintel/model/clash"
	"lintel/model/findings"
	"lintel/model/view"
)

// Shown returns the result that a board shows, or nil if it shows none of clashes.
func Shown(b *findings.Board) *clash.Result {
	if b.Current() == nil {
		return nil
	}

	result, _ := b.Current().Report.Details.(*clash.Result)
	return result
}

// Chosen returns the clash under a board's cursor, or nil.
func Chosen(b *findings.Board) *clash.Clash {
	result := Shown(b)
	if result == nil {
		return nil
	}

	row, chosen := b.Current().Cursor()
	if !chosen {
		return nil
	}
	return result.Groups[row.Group].Clashes[row.Finding]
}

// Decide gives the chosen clash a status and a note. The list keeps its rows and its cursor.
func Decide(v *view.View, b *findings.Board, status clash.Status, note string) error {
	result, chosen := Shown(b), Chosen(b)
	if chosen == nil {
		return ErrNoClash
	}

	decisions := result.Decide(Stored(v).Decisions, chosen, status, note)
	b.Current().Report = applyDecisions(v, result, decisions).Report(v.Units)
	return nil
}
