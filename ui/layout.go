package ui

import "strings"

// withNewPanels returns a stored layout, in Dear ImGui's words, with a place for each panel that it
// does not know. Such a panel would float. It joins the first one with the same home that is docked.
func withNewPanels(layout string, panels []*panel) string {
	heading := func(p *panel) string { return "[Window][" + p.title + "]\n" }

	var additions strings.Builder
	for _, p := range panels {
		if strings.Contains(layout, heading(p)) {
			continue
		}

		for _, other := range panels {
			_, section, _ := strings.Cut(layout, heading(other))
			section, _, _ = strings.Cut(section, "\n\n")
			if _, node, docked := strings.Cut(section, "DockId="); docked && other.home == p.home {
				node, _, _ = strings.Cut(node, ",") // the order of its tab follows
				additions.WriteString(heading(p) + "DockId=" + node + "\n\n")
				break
			}
		}
	}

	return additions.String() + layout
}
