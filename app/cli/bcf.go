package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model/bcf"
	"lintel/model/report"
	"lintel/model/topics"
	"lintel/model/view"
	"lintel/model/viewpoint"
)

func setUpBCF(p *program, flags *pflag.FlagSet) func() error {
	asJSON, outputs := declareJSON(flags), declareOutputs(flags, export.TopicFormats())
	outputs.declareBCFVersion(flags)

	return func() error {
		ctx, options := context.Background(), p.exportOptions(outputs)
		formats, err := outputs.resolve()
		if err != nil {
			return err
		}

		file, err := bcf.Open(ctx, p.inputs[0].Path)
		if err != nil {
			return err
		}
		p.lap("read")

		list := export.NewTopicList(filepath.Base(p.inputs[0].Path), file.Set, bcf.Filter{})
		list.Notes = file.Notes
		if len(p.inputs) > 1 {
			v := view.New(p.viewOptions())
			defer v.CloseAll()

			if err := p.holdAgainstModels(ctx, list, v, len(formats) > 0, options); err != nil {
				return err
			}
		}

		if *asJSON {
			err = export.PrintJSON(p.stdout, list.Report())
		} else {
			_, err = io.WriteString(p.stdout, topicListing(list, len(formats) == 0))
		}

		for i := 0; i < len(formats) && err == nil; i++ {
			err = export.WriteTopics(ctx, list, formats[i], outputs.paths[i], options)
		}
		return err
	}
}

// holdAgainstModels has a list say what the models lack. If it is to be written, it also gets the snapshots that it lacks.
func (p *program) holdAgainstModels(ctx context.Context, list *export.TopicList, v *view.View, written bool, options export.Options) (err error) {
	v.Open(p.inputs[1:]...)
	if err := p.wait(v); err != nil {
		return err
	}
	p.lap("load")

	list.Absent = func(s *bcf.Scene) int {
		_, absent := viewpoint.Count(v, s)
		return absent
	}
	for _, file := range topics.Lacking(topics.NamedModels(list.Set), v.Models()) {
		list.Notes = append(list.Notes, fmt.Sprintf("The topics name %s, which was not given.", file.BaseName()))
	}

	if written {
		studio := export.Studio{Options: options}
		defer studio.Close()

		list.Set, err = topics.WithSnapshots(ctx, list.Set, v, studio.Snapshot)
		list.Notes = append(list.Notes, studio.Notes()...)
	}
	return err
}

// topicListing gives each topic two lines, if those are wanted.
func topicListing(list *export.TopicList, withTopics bool) string {
	var text terminalText

	for i, t := range list.Topics {
		if !withTopics {
			break
		}

		facts := []string{string(t.GUID), t.Status, t.Priority, t.Assignee}
		facts = append(facts, report.Counted(len(t.Comments), "comment"), report.Counted(len(t.Viewpoints), "viewpoint"))
		if list.Absent != nil && len(t.Viewpoints) > 0 {
			if absent := list.Absent(&t.Viewpoints[0].Scene); absent > 0 {
				facts = append(facts, report.Counted(absent, "element")+" not found")
			}
		}

		text.line("%3d  %s", i+1, topics.TitleOf(t))
		text.line("     %s", strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), ", "))
	}

	text.line("%s is BCF %s, with %s", list.Title, list.Version, list.Summary())
	for _, note := range list.Notes {
		text.line("%s", note)
	}
	return text.String()
}
