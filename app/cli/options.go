package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model/bcf"
	"lintel/model/shape"
	"lintel/model/source"
	"lintel/model/topics"
	"lintel/model/view"
)

// common holds the options that every subcommand takes.
type common struct {
	encoding, cpuProfile           string
	quality                        *shape.Quality
	sample, timings, version, help bool
}

// In the text of an option, a word in back quotes names its value.
func (c *common) declare(flags *pflag.FlagSet) {
	flags.BoolVar(&c.sample, "sample", false, "use the built-in sample house as a FILE")
	flags.Func("encoding", "read text in the code page with this `NAME`, such as shift_jis or windows-1251", func(name string) error {
		c.encoding = name
		return source.CheckEncoding(name)
	})

	flags.Func("quality", "divide curves at this `LEVEL`: coarse, normal or fine", func(name string) error {
		quality, err := view.ParseQuality(name)
		c.quality = &quality
		return err
	})

	flags.BoolVar(&c.timings, "timings", false, "report how long each phase took")
	flags.StringVar(&c.cpuProfile, "cpuprofile", "", "write a CPU profile to a new `FILE`")
	flags.BoolVar(&c.version, "version", false, "print the version")
	flags.BoolVarP(&c.help, "help", "h", false, "print this text")
}

func (c *common) viewOptions() view.Options {
	options := view.Options{Encoding: c.encoding}
	if c.quality != nil {
		options.Quality = *c.quality
	}
	return options
}

func declareDo(flags *pflag.FlagSet) *[]string {
	return flags.StringArray("do", nil, "run a `COMMAND` once the models have loaded; may be repeated")
}

func declareJSON(flags *pflag.FlagSet) *bool { return flags.Bool("json", false, "answer in JSON") }

// outputs are the files that -o names, and how to write them.
type outputs struct {
	formats     []export.Format // that the subcommand can write
	paths       []string
	preferred   string // the name of a format
	decimalSign rune
	bcfVersion  bcf.Version // or ""
	grain       topics.Grain
}

func declareOutputs(flags *pflag.FlagSet, formats []export.Format) *outputs {
	o := &outputs{formats: formats}
	flags.StringArrayVarP(&o.paths, "output", "o", nil, "write `OUT`, whose suffix picks the format: "+export.Suffixes(formats)+"; may be repeated")
	flags.StringVar(&o.preferred, "format", "", "pick among formats with one suffix by `NAME`: excel-csv is a .csv for Excel, and plans a .pdf of every storey")
	flags.Func("decimal-sign", "write excel-csv with this `SIGN`, point or comma, and not with the computer's", func(name string) error {
		o.decimalSign = map[string]rune{"point": '.', "comma": ','}[name]
		if o.decimalSign == 0 {
			return errors.New("it must be point or comma")
		}
		return nil
	})
	return o
}

func (o *outputs) declareBCFVersion(flags *pflag.FlagSet) {
	flags.Func("bcf-version", "write a .bcf in this `VERSION`, 2.1 or 3.0 (2.1)", func(text string) (err error) {
		o.bcfVersion, err = bcf.ParseVersion(text)
		return err
	})
}

func (o *outputs) declareGrain(flags *pflag.FlagSet) {
	flags.Func("topics", "make the topics of a .bcf from `WHAT`: groups or findings (groups)", func(text string) error {
		i := slices.Index(topics.GrainNames(), text)
		if i < 0 {
			return errors.New("it must be groups or findings")
		}

		o.grain = topics.Grain(i)
		return nil
	})
}

// resolve returns the format of each path. Its error is a wrong call.
func (o *outputs) resolve() ([]export.Format, error) {
	formats := make([]export.Format, len(o.paths))
	for i, path := range o.paths {
		var err error
		formats[i], err = export.FormatOf(o.formats, path, o.preferred)
		if err != nil {
			return nil, wrongCall{err}
		}
	}

	if o.preferred != "" && !slices.ContainsFunc(formats, func(f export.Format) bool { return f.Name == o.preferred }) {
		var names []string
		for _, format := range o.formats {
			names = append(names, format.Name)
		}
		return nil, wrongCall{fmt.Errorf("no file of -o can be written as %q; the formats are %s", o.preferred, strings.Join(names, ", "))}
	}
	return formats, nil
}

func (p *program) exportOptions(o *outputs) export.Options {
	return export.Options{
		NewPainter: p.hooks.NewPainter, Generator: "Lintel " + Version, DecimalSign: o.decimalSign,
		Note: p.tell, BCFVersion: o.bcfVersion, Grain: o.grain, Author: "Lintel",
	}
}
