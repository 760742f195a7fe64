package pattern

import (
	"regexp/syntax"
	"strconv"
)

// program is an automaton whose steps may depend on look-ahead, which package regexp lacks. It is run from
// the end of the text to its start, so one pass tells for every position whether a match begins there.
// That is just what a look-ahead has to know, and so each costs one pass.
type program struct {
	*syntax.Prog
	before     [][]uint32 // for each instruction, those that lead to it without reading a character
	conditions map[uint32]condition
}

// condition is the look-ahead that an instruction stands for.
type condition struct {
	*program
	negative bool
}

func compileProgram(expression string, lookAheads []lookAhead) (*program, error) {
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, err
	}
	names := parsed.CapNames()
	compiled, err := syntax.Compile(parsed.Simplify())
	if err != nil {
		return nil, err
	}

	p := &program{compiled, make([][]uint32, len(compiled.Inst)), map[uint32]condition{}}
	for i, inst := range compiled.Inst {
		switch inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			p.before[inst.Arg] = append(p.before[inst.Arg], uint32(i))
			fallthrough
		case syntax.InstCapture, syntax.InstEmptyWidth, syntax.InstNop:
			p.before[inst.Out] = append(p.before[inst.Out], uint32(i))
		default:
		}
	}

	// The only groups that capture are those that stand for look-ahead. Group n opens with the argument 2n.
	for group := 1; group < len(names); group++ {
		number, _ := strconv.Atoi(names[group])
		inner, err := compileProgram(lookAheads[number].expression, lookAheads)
		if err != nil {
			return nil, err
		}
		p.conditions[uint32(2*group)] = condition{inner, lookAheads[number].negative}
	}
	return p, nil
}

// matchesFrom tells for each position in a text, the end included, whether a match begins there.
func (p *program) matchesFrom(text []rune) []bool {
	ahead := make(map[uint32][]bool, len(p.conditions))
	for key, c := range p.conditions {
		ahead[key] = c.matchesFrom(text)
	}

	starts := make([]bool, len(text)+1)
	live, later := make([]bool, len(p.Inst)), make([]bool, len(p.Inst)) // what leads to a match from here, and from one further on
	var stack []uint32

	for at := len(text); at >= 0; at-- {
		live, later = later, live
		previous, current := runeAt(text, at-1), runeAt(text, at)
		for i := range p.Inst {
			inst := &p.Inst[i]
			live[i] = inst.Op == syntax.InstMatch || inst.Op >= syntax.InstRune && later[inst.Out] && inst.MatchRune(current)
			if live[i] {
				stack = append(stack, uint32(i))
			}
		}

		for len(stack) > 0 {
			reached := stack[len(stack)-1]
			stack = stack[:len(stack)-1]

			for _, i := range p.before[reached] {
				inst := &p.Inst[i]
				blocked := inst.Op == syntax.InstEmptyWidth && !inst.MatchEmptyWidth(previous, current) ||
					inst.Op == syntax.InstCapture && ahead[inst.Arg] != nil && ahead[inst.Arg][at] == p.conditions[inst.Arg].negative
				if !live[i] && !blocked {
					live[i], stack = true, append(stack, i)
				}
			}
		}

		starts[at] = live[p.Start]
	}
	return starts
}

// runeAt returns -1 outside the text, as package syntax wants.
func runeAt(text []rune, at int) rune {
	if at < 0 || at >= len(text) {
		return -1
	}
	return text[at]
}
