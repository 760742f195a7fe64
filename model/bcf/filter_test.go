package bcf

import "testing"

func TestFiltersPickTopics(t *testing.T) {
	topics := []*Topic{
		{Title: "A", Status: "Open", Labels: []string{"Fire", "Doors"}, Comments: []Comment{{Text: "The sleeve is ordered"}}},
		{Title: "B", Status: "open", Assignee: "services", Description: "Sleeve"},
		{Title: "C", Status: "Closed", Priority: "High", Type: "Clash"},
	}
	asking := func(field Field, value, words string) (f Filter) {
		f.Values[field], f.Words = value, words
		return f
	}

	for f, want := range map[Filter]string{
		{}:                                  "ABC",
		asking(Status, "Open", ""):          "AB",
		asking(Labels, "doors", ""):         "A",
		asking(Assignee, NoValue, ""):       "AC",
		asking(Priority, "High", ""):        "C",
		asking(Type, "", "SLEEVE"):          "AB",
		asking(Status, "Open", "sleeve is"): "A",
	} {
		got := ""
		for _, topic := range f.Apply(topics) {
			got += topic.Title
		}
		equal(t, "what passes "+f.String(), got, want)
	}
}
