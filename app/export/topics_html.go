package export

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"lintel/model/bcf"
	"lintel/model/topics"
)

const topicsStyle = `<style>
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1rem; font-size: .87rem } dt { color: #5c626b } dd { margin: 0 }
blockquote { margin: .6rem 0; padding-left: .8rem; border-left: 3px solid #dfdfdc } h2, p, dd, blockquote { overflow-wrap: anywhere }
section img { max-height: 24rem; display: inline-block; margin-right: .6rem; vertical-align: top }
</style>
`

// writeTopicsHTML writes one page that needs no other file.
func (t *task) writeTopicsHTML(list *TopicList, to io.Writer) error {
	const side = 960

	pictures, err := t.picturesOfTopics(list, math.MaxInt, side)
	if err != nil {
		return err
	}

	w := bufio.NewWriter(to) // keeps the first error for Flush
	fmt.Fprintf(w, "%s%s<title>%s</title>\n<h1>%[3]s</h1>\n", pageHead, topicsStyle, pageText(list.Title))
	fmt.Fprintf(w, "<p class=\"summary\">%s</p>\n", pageText(list.Summary()))

	fmt.Fprint(w, "<table>\n<tr><th class=\"number\">No.<th>Topic<th>Status<th>Priority<th>Assigned to<th>Due\n")
	for _, topic := range list.Topics {
		fmt.Fprintf(w, "<tr><td class=\"number\">%d<td><a href=\"#topic-%[1]d\">%s</a><td>%s<td>%s<td>%s<td class=\"number\">%s\n", list.Numbers[topic.GUID],
			pageText(topics.TitleOf(topic)), pageText(topic.Status), pageText(topic.Priority), pageText(topic.Assignee), topic.Due.Day())
	}
	fmt.Fprint(w, "</table>\n")

	for i, topic := range list.Topics {
		fmt.Fprintf(w, "<section>\n<h2 id=\"topic-%d\">%s</h2>\n", list.Numbers[topic.GUID], pageText(list.headingOf(topic)))
		writeTopic(w, topic, pictures[i])
		fmt.Fprint(w, "</section>\n")
	}

	fmt.Fprintf(w, "<p class=\"quiet\">%s</p>\n</html>\n", pageLines(strings.Join(t.footnotes(list), "\n")))
	return w.Flush()
}

func writeTopic(w io.Writer, topic *bcf.Topic, pictures []jpegPicture) {
	for _, picture := range pictures {
		writePicture(w, picture.file, "A snapshot of "+topics.TitleOf(topic))
	}
	if topic.Description != "" {
		fmt.Fprintf(w, "<p dir=\"auto\">%s</p>\n", pageLines(topic.Description))
	}

	fmt.Fprint(w, "<dl>\n")
	for _, fact := range factsOf(topic) {
		fmt.Fprintf(w, "<dt>%s<dd>%s\n", pageText(fact[0]), pageText(fact[1]))
	}
	fmt.Fprint(w, "</dl>\n")

	for _, c := range commentsWithText(topic) {
		fmt.Fprintf(w, "<blockquote><div class=\"quiet\">%s</div><div dir=\"auto\">%s</div></blockquote>\n", pageText(signed(c.Created)), pageLines(c.Text))
	}
}

// pageLines is pageText for a text of several lines.
func pageLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\t", " "), "\n")
	for i, line := range lines {
		lines[i] = pageText(line)
	}
	return strings.Join(lines, "<br>\n")
}
